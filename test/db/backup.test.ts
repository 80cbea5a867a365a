import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { backUpToBytes, backUpToFile, restoreDatabase } from '#db/backup.ts';
import { openDatabase } from '#db/database.ts';
import { readFrom } from '#db/inspect.ts';
import { cli } from '#test/support/cli.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase, scratchFolder } from '#test/support/scratch.ts';
import { addPortfolio, databaseWith, folderContents, portfolioNames, UNFIT_FILES } from './files.ts';

describe('a backup', () => {
  it('is one file that holds what is committed, even in the log, and nothing that is not', () => {
    const db = openDatabase(scratchDatabase());
    addPortfolio(db, 'committed');
    db.exec('BEGIN IMMEDIATE');
    addPortfolio(db, 'under way');
    const copy = scratchDatabase();
    backUpToFile(db.name, copy);
    db.close();
    expect(readdirSync(dirname(copy))).toEqual(['desk.db']);
    expect(portfolioNames(copy)).toEqual(['committed']);
  });

  it('never overwrites the database, or another that is in use', () => {
    const db = openDatabase(scratchDatabase());
    expect(() => backUpToFile(db.name, db.name)).toThrow(/the database itself/);
    expect(() => backUpToFile(db.name, `${db.name}-wal`)).toThrow(/the database itself/);
    expect(() => backUpToFile(databaseWith(), db.name)).toThrow(/in use/);
    db.close();
  });

  it('of a missing or damaged database is refused, so that a nightly job cannot replace a good one', () => {
    const copy = databaseWith('good');
    expect(() => backUpToFile(scratchDatabase(), copy)).toThrow(/no database/);
    expect(() => backUpToFile(UNFIT_FILES.at(-1)![1](), copy)).toThrow(/damaged/);
    expect(portfolioNames(copy)).toEqual(['good']);
  });
});

describe('a restore', () => {
  it('brings back the rows, schema and counters, and keeps what it replaces', () => {
    const backup = databaseWith('old', 'deleted');
    openDatabase(backup).exec("DELETE FROM portfolios WHERE name = 'deleted'").close();
    const file = databaseWith('new');
    const { previous } = restoreDatabase(file, { path: backup });
    const shape = (each: string) =>
      readFrom(each, (db) =>
        ['type, name, sql FROM sqlite_schema', '* FROM sqlite_sequence'].map((what) =>
          db.prepare(`SELECT ${what} ORDER BY name`).all(),
        ),
      );
    expect(shape(file)).toEqual(shape(backup));
    expect(portfolioNames(file)).toEqual(['old']);
    expect(portfolioNames(previous!)).toEqual(['new']);
    expect(readdirSync(dirname(file))).toEqual(['desk.db', 'desk.db.backups']);
  });

  it('needs no database to be there', () => {
    const file = join(scratchFolder(), 'new', 'desk.db');
    expect(restoreDatabase(file, { path: databaseWith('old') })).toEqual({ previous: null });
    expect(portfolioNames(file)).toEqual(['old']);
  });

  it.each(UNFIT_FILES)('over %s sets it aside byte for byte', (_, make) => {
    const file = make();
    const before = readFileSync(file, 'base64');
    const { previous } = restoreDatabase(file, { path: databaseWith('old') });
    expect(readFileSync(previous!, 'base64')).toBe(before);
    expect(portfolioNames(file)).toEqual(['old']);
  });

  it.each(UNFIT_FILES)('from %s is refused, and changes nothing', (_, make, reason) => {
    const [file, path] = [databaseWith('kept'), make()];
    const before = folderContents(file);
    expect(() => restoreDatabase(file, { path })).toThrow(reason);
    const upload = { name: 'upload.db', bytes: readFileSync(path) };
    expect(() => restoreDatabase(file, upload)).toThrow(/^The file upload\.db .* nothing was restored/);
    expect(folderContents(file)).toEqual(before);
  });

  it('refuses an empty file, a missing one and the database itself', () => {
    const file = databaseWith('kept');
    expect(() => restoreDatabase(file, { name: 'a.db', bytes: new Uint8Array() })).toThrow(/is empty/);
    expect(() => restoreDatabase(file, { path: scratchDatabase() })).toThrow(/does not exist/);
    expect(() => restoreDatabase(file, { path: file })).toThrow(/the database itself/);
  });

  it('stops work that began before it from writing after it', () => {
    const db = openDatabase(databaseWith('new'));
    restoreDatabase(db.name, { path: databaseWith('old') });
    expect(() => addPortfolio(db, 'stale')).toThrow(/was restored/);
    db.close();
    expect(portfolioNames(db.name)).toEqual(['old']);
  });
});

describe('an open desk', () => {
  it('follows a restore by the command, and can write afterwards', async () => {
    const command = cli();
    const desk = openTestDesk(command.database);
    const { file } = await command.json('backup', scratchFolder());
    await desk.call('sample/load', {});
    const before = await desk.call('system/status', {});

    await command.json('restore', file);
    expect((await desk.call('system/status', {})).externalVersion).not.toBe(before.externalVersion);
    expect(await desk.call('snapshot/list', {})).toEqual([]);
    await desk.call('sample/load', {});
    expect(await desk.call('snapshot/list', {})).toHaveLength(1);
    await desk.close();
  });

  it('fails a call that a restore overtakes, with the reason', async () => {
    const desk = openTestDesk();
    const file = await desk.call('system/backup', {});
    const overtaken = desk.call('sample/load', {}).catch((error) => error);
    await desk.call('system/restore', { file });
    await desk.call('system/status', {});
    expect(await overtaken).toMatchObject({
      code: 'storage',
      message: expect.stringMatching(/was restored/),
    });
    expect(await desk.call('snapshot/list', {})).toEqual([]);
    await desk.close();
  });

  it('reports and logs damage that happens under it, and recovers by a restore', async () => {
    const database = databaseWith('lost');
    const desk = openTestDesk(database);
    writeFileSync(database, readFileSync(database).fill(0xab, 4096));
    await expect(desk.call('snapshot/list', {})).rejects.toMatchObject({
      code: 'storage',
      message: expect.stringMatching(/is damaged/),
      cures: [{ kind: 'restore' }],
    });
    expect(readFileSync(`${database}.log`, 'utf8')).toMatch(/snapshot\/list failed \(storage\)/);

    await desk.call('system/restore', { file: { name: 'b.db', bytes: backUpToBytes(databaseWith('old')) } });
    expect(await desk.call('snapshot/list', {})).toEqual([]);
    await desk.close();
    expect(portfolioNames(database)).toEqual(['old']);
  });
});
