import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inTransaction, openDatabase, storageVersion } from '#db/database.ts';
import { backupFolderOf, onFile } from '#db/failures.ts';
import { formatOf, readFrom } from '#db/inspect.ts';
import { MIGRATIONS } from '#db/migrate.ts';
import { cli } from '#test/support/cli.ts';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { addPortfolio, databaseWith, folderContents, portfolioNames, UNFIT_FILES } from './files.ts';

const storageError = (message: RegExp) =>
  expect.objectContaining({ code: 'storage', message: expect.stringMatching(message) });

describe('opening', () => {
  it('creates missing folders and a durable database', () => {
    const db = openDatabase(join(scratchFolder(), 'a', 'b', 'desk.db'));
    const settings = ['journal_mode', 'synchronous', 'foreign_keys', 'application_id', 'user_version'];
    const [FULL, SPAN] = [2, Buffer.from('SPAN').readInt32BE()];
    expect(settings.map((name) => db.pragma(name, { simple: true }))).toEqual([
      'wal',
      FULL,
      1,
      SPAN,
      MIGRATIONS.length,
    ]);
    db.close();
  });

  it('takes an empty file for a new database', () => {
    const file = scratchDatabase();
    writeFileSync(file, '');
    expect(portfolioNames(file)).toEqual([]);
  });

  it('lets several commands create the same database at once', async () => {
    const { run } = cli();
    const results = await Promise.all([1, 2, 3, 4].map(() => run('info')));
    expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(4).fill([0, '']));
  });

  it.each(UNFIT_FILES)('refuses %s untouched, with the way to restore', (_, make, reason) => {
    const file = make();
    const before = folderContents(file);
    expect(() => openDatabase(file)).toThrow(storageError(reason));
    expect(() => openDatabase(file)).toThrow(
      expect.objectContaining({ cures: expect.arrayContaining([{ kind: 'restore', database: file }]) }),
    );
    expect(folderContents(file)).toEqual(before);
  });

  it('refuses a newer format that is still in the log of a crashed release, and does not fold that log in', () => {
    const newer = openDatabase(scratchDatabase());
    newer.pragma('user_version = 999');
    const file = scratchDatabase();
    for (const suffix of ['', '-wal']) copyFileSync(newer.name + suffix, file + suffix);
    newer.close();
    const contents = () => [readFileSync(file, 'base64'), readFileSync(`${file}-wal`, 'base64')];
    const before = contents();
    expect(() => openDatabase(file)).toThrow(/newer Spandesk/);
    expect(contents()).toEqual(before);
  });

  it('explains a path that is a folder, or that runs through a file', () => {
    expect(() => openDatabase(scratchFolder())).toThrow(/is not a file/);
    expect(() => openDatabase(join(databaseWith(), 'desk.db'))).toThrow(storageError(/is not a folder/));
  });
});

describe('upgrading', () => {
  const latest = MIGRATIONS.length;
  const upgrade = (file: string, ...more: string[]) =>
    openDatabase(file, { migrations: [...MIGRATIONS, ...more] });

  it('keeps one copy in the old format first', () => {
    const file = databaseWith('kept');
    upgrade(file, 'CREATE TABLE a (x)', 'DELETE FROM portfolios').close();
    const copies = readdirSync(backupFolderOf(file));
    expect(copies).toEqual([expect.stringContaining(`format-${latest}.db`)]);
    expect(portfolioNames(join(backupFolderOf(file), copies[0]))).toEqual(['kept']);
    expect(readFrom(file, formatOf)).toBe(latest + 2);
  });

  it('undoes the whole of a step that fails', () => {
    const file = databaseWith('kept');
    expect(() => upgrade(file, 'DELETE FROM portfolios; SELECT * FROM nowhere')).toThrow(/nowhere/);
    expect(portfolioNames(file)).toEqual(['kept']);
  });

  it('undoes a step that would orphan a row', () => {
    const file = databaseWith('kept');
    const orphan = 'CREATE TABLE notes (owner REFERENCES portfolios); INSERT INTO notes VALUES (42)';
    expect(() => upgrade(file, orphan)).toThrow(storageError(/would break links/));
    expect(readFrom(file, formatOf)).toBe(latest);
  });

  it('does not start if the copy cannot be made', () => {
    const file = databaseWith('kept');
    writeFileSync(backupFolderOf(file), 'in the way');
    expect(() => upgrade(file, 'DELETE FROM portfolios')).toThrow(storageError(/backups/));
    expect(portfolioNames(file)).toEqual(['kept']);
  });
});

describe('a write that fails is explained, and the connection goes on', () => {
  it.each([
    ['max_page_count = 1', 'max_page_count = 100000', /disk is full/],
    ['query_only = ON', 'query_only = OFF', /read-only/],
  ])('%s', (harm, cure, message) => {
    const db = openDatabase(databaseWith('first'));
    db.pragma(harm);
    expect(() => onFile(db.name, () => addPortfolio(db, 'x'.repeat(50_000)))).toThrow(storageError(message));
    db.pragma(cure);
    addPortfolio(db, 'second');
    db.close();
    expect(portfolioNames(db.name)).toEqual(['first', 'second']);
  });

  it('while another connection holds the lock', () => {
    const db = openDatabase(scratchDatabase());
    const other = openDatabase(db.name).exec('BEGIN IMMEDIATE');
    db.pragma('busy_timeout = 0');
    expect(() => onFile(db.name, () => addPortfolio(db, 'early'))).toThrow(storageError(/keeping it locked/));
    other.close();
    addPortfolio(db, 'late');
    db.close();
    expect(portfolioNames(db.name)).toEqual(['late']);
  });
});

it("notices every commit, its own and another connection's, and nothing else", () => {
  const db = openDatabase(scratchDatabase());
  const other = openDatabase(db.name);
  const before = storageVersion(db);
  expect(storageVersion(db)).toBe(before);
  inTransaction(db, () => addPortfolio(db, 'mine'));
  const mine = storageVersion(db);
  expect(mine).not.toBe(before);
  addPortfolio(other, 'theirs');
  expect(storageVersion(db)).not.toBe(mine);
  other.close();
  db.close();
});
