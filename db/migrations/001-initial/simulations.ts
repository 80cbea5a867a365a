export const simulations = `
CREATE TABLE simulations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  hedge_id INTEGER NOT NULL REFERENCES hedges ON DELETE CASCADE,
  created_at INTEGER NOT NULL,
  result TEXT NOT NULL
) STRICT;
CREATE INDEX simulations_by_portfolio ON simulations (portfolio_id);
CREATE INDEX simulations_by_hedge ON simulations (hedge_id);

CREATE TABLE lab_runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  title TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  result TEXT NOT NULL
) STRICT;
`;
