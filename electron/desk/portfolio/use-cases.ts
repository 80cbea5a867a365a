export const portfolioUseCases = {};
