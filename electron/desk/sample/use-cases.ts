export const sampleUseCases = {};
