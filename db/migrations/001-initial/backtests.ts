export const backtests = `
CREATE TABLE backtests (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  created_at INTEGER NOT NULL,
  result TEXT NOT NULL
) STRICT;

CREATE TABLE backtest_hedges (
  backtest_id INTEGER NOT NULL REFERENCES backtests ON DELETE CASCADE,
  position INTEGER NOT NULL,
  hedge TEXT NOT NULL,
  PRIMARY KEY (backtest_id, position)
) STRICT;
`;
