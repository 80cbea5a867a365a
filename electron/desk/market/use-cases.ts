export const marketUseCases = {};
