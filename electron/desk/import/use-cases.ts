export const importUseCases = {};
