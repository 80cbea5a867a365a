export const snapshots = `
CREATE TABLE snapshots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  fingerprint TEXT NOT NULL UNIQUE,
  underlying TEXT NOT NULL,
  date TEXT NOT NULL,
  as_of INTEGER NOT NULL,
  stated_spot REAL,
  synthetic INTEGER NOT NULL,
  quote_count INTEGER NOT NULL,
  series_count INTEGER NOT NULL,
  terms TEXT NOT NULL,
  sources TEXT NOT NULL,
  warnings TEXT NOT NULL,
  replaced_by INTEGER REFERENCES snapshots ON DELETE SET NULL
) STRICT;
CREATE INDEX snapshots_by_day ON snapshots (underlying, date);
CREATE INDEX snapshots_by_replacement ON snapshots (replaced_by);

CREATE TABLE snapshot_series (
  snapshot_id INTEGER NOT NULL REFERENCES snapshots ON DELETE CASCADE,
  position INTEGER NOT NULL,
  root TEXT NOT NULL,
  expiry TEXT NOT NULL,
  expires_at INTEGER NOT NULL,
  settles_at TEXT NOT NULL CHECK (settles_at IN ('open', 'close')),
  multiplier REAL NOT NULL,
  stated_forward REAL,
  quotes BLOB NOT NULL,
  PRIMARY KEY (snapshot_id, position)
) STRICT;

CREATE TABLE import_settings (
  kind TEXT NOT NULL CHECK (kind IN ('mapping', 'terms')),
  key TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (kind, key)
) STRICT;
`;
