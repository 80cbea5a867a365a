export const labUseCases = {};
