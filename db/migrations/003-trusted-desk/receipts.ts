export const receipts = `
CREATE TABLE receipts (
  write_id TEXT PRIMARY KEY,
  written_at INTEGER NOT NULL,
  output TEXT NOT NULL
) STRICT;
CREATE INDEX receipts_by_age ON receipts (written_at);
`;
