export const portfolios = `
CREATE TABLE portfolios (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  underlying TEXT NOT NULL,
  created_at INTEGER NOT NULL
) STRICT;

CREATE TABLE hedges (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  snapshot_id INTEGER NOT NULL REFERENCES snapshots ON DELETE RESTRICT,
  purpose TEXT NOT NULL CHECK (purpose IN ('open', 'roll', 'rehedge')),
  request TEXT NOT NULL,
  hedge TEXT NOT NULL
) STRICT;
CREATE INDEX hedges_by_portfolio ON hedges (portfolio_id);
CREATE INDEX hedges_by_snapshot ON hedges (snapshot_id);
`;
