export const markets = `
CREATE TABLE market_overrides (
  snapshot_id INTEGER PRIMARY KEY REFERENCES snapshots ON DELETE CASCADE,
  overrides TEXT NOT NULL
) STRICT;

-- A cache: any row can be worked out again from its snapshot and overrides.
CREATE TABLE market_fits (
  snapshot_id INTEGER PRIMARY KEY REFERENCES snapshots ON DELETE CASCADE,
  revision TEXT NOT NULL,
  fit TEXT NOT NULL
) STRICT;
`;
