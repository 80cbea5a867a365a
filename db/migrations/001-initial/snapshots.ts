export const snapshots = `
CREATE TABLE snapshots (id INTEGER PRIMARY KEY AUTOINCREMENT) STRICT;
`;
