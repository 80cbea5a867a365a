export const forecasts = `
CREATE TABLE owed_forecasts (
  hedge_id INTEGER PRIMARY KEY REFERENCES hedges ON DELETE CASCADE
) STRICT;
`;
