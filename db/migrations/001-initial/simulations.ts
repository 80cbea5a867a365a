export const simulations = ``;
