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
  hedge TEXT NOT NULL,
  band TEXT NOT NULL
) STRICT;
CREATE INDEX hedges_by_portfolio ON hedges (portfolio_id);
CREATE INDEX hedges_by_snapshot ON hedges (snapshot_id);

CREATE TABLE ledger_entries (
  portfolio_id INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  number INTEGER NOT NULL,
  recorded_at INTEGER NOT NULL,
  amends INTEGER,
  snapshot_id INTEGER REFERENCES snapshots ON DELETE RESTRICT,
  event TEXT NOT NULL,
  PRIMARY KEY (portfolio_id, number)
) STRICT;
CREATE INDEX ledger_entries_by_snapshot ON ledger_entries (snapshot_id);

CREATE TRIGGER hedges_are_written_once BEFORE UPDATE ON hedges
BEGIN SELECT RAISE(ABORT, 'A saved hedge never changes.'); END;
CREATE TRIGGER ledger_entries_are_written_once BEFORE UPDATE ON ledger_entries
BEGIN SELECT RAISE(ABORT, 'A ledger entry never changes; add a correction.'); END;
`;
