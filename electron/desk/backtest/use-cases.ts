export const backtestUseCases = {};
