export const hedgeUseCases = {};
