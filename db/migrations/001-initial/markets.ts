export const markets = ``;
