import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { addDays } from '#core/dates.ts';
import { unpackSnapshot } from '#core/market/packed-snapshot.ts';
import { openDatabase } from '#db/database.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import type { Input } from '#electron/desk/api.ts';
import { fileKey } from '#electron/desk/import/known-files.ts';
import { contractsOf, plainTable, SPX, TABLE_HEADER } from '#test/core/import/chain.ts';
import { fileOf, marketDataOf, read } from '#test/core/import/read.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

const spx = contractsOf(SPX);
const only = (type: string) => plainTable(spx.filter((c) => c.type === type));
const spotless = (text: string) => text.replace(/,[^,\n]*$/gm, '');

describe('importing into a desk', () => {
  const file = scratchDatabase();
  const desk = openTestDesk(file, 1);
  const db = openDatabase(file);
  afterAll(async () => {
    db.close();
    await desk.close();
  });
  afterEach(() => void db.exec('DELETE FROM portfolios; DELETE FROM snapshots; DELETE FROM import_settings'));

  const importText = async (text: string, options: Partial<Input<'snapshot/import'>> = {}) =>
    (await desk.call('snapshot/import', { files: [fileOf(text)], ...options })).snapshots[0];
  const listed = async () => (await desk.call('snapshot/list', {})).map(({ id }) => id);
  const stored = (id: number) => unpackSnapshot(readPackedSnapshot(db, id));

  it('stores what was read, and adds nothing for the same data in another form', async () => {
    const { id, isNew } = await importText(plainTable());
    expect([isNew, stored(id)]).toEqual([true, (await read(plainTable())).snapshot]);
    expect(await importText(plainTable().replaceAll(',', ';'))).toMatchObject({ id, isNew: false });
    expect(await importText(only('put'))).toMatchObject({ id, isNew: false });
    expect(await listed()).toEqual([id]);
  });

  it('joins puts to the calls of an earlier import, which stays as it was', async () => {
    const calls = await importText(only('call'));
    const before = stored(calls.id);
    const both = await importText(only('put'));
    expect(both).toMatchObject({ isNew: true, replaces: calls.id, quoteCount: 20 });
    expect(marketDataOf(stored(both.id))).toEqual(marketDataOf((await read(plainTable())).snapshot));
    expect(stored(calls.id)).toEqual(before);
    expect(await importText(only('call'))).toMatchObject({ id: both.id, isNew: false });
    expect(await listed()).toEqual([both.id]);
    await desk.call('snapshot/delete', { id: both.id });
    expect(await listed()).toEqual([]);
  });

  it('lists a corrected spot in place of the first, and can go back', async () => {
    const first = await importText(plainTable());
    const corrected = await importText(plainTable(), { spot: 5151 });
    expect([corrected.spot, await listed()]).toEqual([5151, [corrected.id]]);
    await importText(plainTable(), { spot: SPX.spot });
    expect(await listed()).toEqual([first.id]);
  });

  it('replaces what a file gave before, when it is read again by another mapping', async () => {
    const text = plainTable().replace('bid,ask', 'One,Two');
    const first = await importText(text, { mapping: { bid: 'One', ask: 'Two' } });
    const again = await importText(text, { mapping: { last: 'One', ask: '' } });
    expect([again.replaces, await listed()]).toEqual([first.id, [again.id]]);
    expect(stored(again.id).series[0].quotes[0]).toMatchObject({ bid: null, ask: null, last: spx[0].bid });
  });

  it('knows a file by its name and bytes, for as long as all its snapshots are stored', async () => {
    const text = plainTable([...spx, ...contractsOf({ ...SPX, date: '2024-03-15' })]);
    const keys = [fileOf(text), fileOf(text, 'renamed.csv'), fileOf(`${text}\n`)].map(fileKey);
    const known = () => desk.call('import/known', { keys });
    await importText(text, { date: SPX.date });
    expect(await known()).toEqual([false, false, false]);
    const { id } = await importText(text);
    expect(await known()).toEqual([true, false, false]);
    await desk.call('snapshot/delete', { id });
    expect(await known()).toEqual([false, false, false]);
  });

  it('does not read a known file again at night, and keeps the terms that were edited since', async () => {
    const { id } = await importText(plainTable());
    const edited = await desk.call('snapshot/edit-terms', { id, terms: { multiplier: 10 } });
    const labels: string[] = [];
    const files = [
      fileOf(plainTable()),
      fileOf(plainTable(contractsOf({ ...SPX, date: '2024-03-15' })), 'new.csv'),
    ];
    const onProgress = ({ label }: { label: string }) => labels.push(label);
    const { imported } = await desk.call('report/nightly', { files, format: 'csv' }, { onProgress });
    expect(imported.snapshots).toMatchObject([{ id: edited.id, isNew: false }, { isNew: true }]);
    expect(labels.filter((label) => label.startsWith('Reading'))).not.toContain('Reading chain.csv');
    expect(await listed()).toContain(edited.id);
  });

  it("gives an underlying's history with its vols, and the trading days that it lacks", async () => {
    // Good Friday fell on 29 March.
    const dates = ['2024-03-25', '2024-03-28', '2024-04-01'];
    await importText(plainTable(dates.flatMap((date, i) => contractsOf({ ...SPX, date, spot: 5150 + i }))));
    const { days, gaps } = await desk.call('market/history', { underlying: 'spx' });
    expect(days).toMatchObject(
      dates.map((date, i) => ({ date, spot: 5150 + i, vol: expect.closeTo(0.2, 2) })),
    );
    expect(gaps).toEqual([{ from: '2024-03-26', to: '2024-03-27', days: 2 }]);
  });

  it('finds nothing missing between the days of a weekly history', async () => {
    const dates = [0, 7, 14, 21, 35, 42].map((days) => addDays('2024-01-03', days));
    await importText(plainTable(dates.flatMap((date) => contractsOf({ ...SPX, date }))));
    expect((await desk.call('market/history', { underlying: 'SPX' })).gaps).toMatchObject([
      { from: '2024-01-25', to: '2024-02-06' },
    ]);
  });

  it('infers a missing spot from parity, and says so', async () => {
    const { snapshots, warnings } = await desk.call('snapshot/import', {
      files: [fileOf(spotless(plainTable()))],
    });
    expect(snapshots[0]).toMatchObject({ statedSpot: null, spotSource: 'parity' });
    expect(snapshots[0].spot! / SPX.spot).toBeCloseTo(1, 2);
    expect(warnings.join()).toContain('inferred from put-call parity');
  });

  it('edits terms in a copy, and refuses to delete what a portfolio rests on', async () => {
    const { id } = await importText(plainTable(contractsOf({ ...SPX, strikes: 41 })));
    const request = { targets: [{ type: 'call', strike: 5150, expiry: '2024-12-20', quantity: -10 }] };
    await desk.call('portfolio/open', { name: 'Book A', snapshotId: id, request });
    const edited = await desk.call('snapshot/edit-terms', {
      id,
      terms: { multiplier: 10, settlesAt: 'close' },
    });
    expect(stored(edited.id).series[0]).toMatchObject({
      multiplier: 10,
      expiresAt: Date.parse('2024-06-21T20:00Z'),
    });
    expect([stored(id).series[0].multiplier, await listed()]).toEqual([100, [edited.id]]);
    expect(await desk.call('snapshot/users', { id })).toEqual(['the portfolio "Book A"']);
    expect(await desk.call('snapshot/users', { id: edited.id })).toEqual([]);
    await expect(desk.call('snapshot/delete', { id })).rejects.toThrow('used by the portfolio "Book A"');
    await desk.call('snapshot/delete', { id: edited.id });
    expect(await listed()).toEqual([id]);
  });

  it("remembers a mapping, and an unknown product's terms, until told to forget", async () => {
    const text = (date: string) =>
      plainTable(contractsOf({ ...SPX, date }), 'ACME').replace(
        TABLE_HEADER,
        'underlying,date,expiry,type,Basis,Geld,Brief,volume,spot',
      );
    await expect(importText(text('2024-03-14'))).rejects.toMatchObject({
      message: expect.stringMatching(/no column was found for strike/),
      cures: expect.arrayContaining([expect.objectContaining({ field: ['mapping'] })]),
    });
    const mapping = { strike: 'basis', bid: 'Geld', best_offer: '7' };
    await importText(text('2024-03-14'), { mapping, terms: { multiplier: 5, currency: 'eur' } });
    const next = stored((await importText(text('2024-03-15'))).id);
    expect([next.terms.currency, next.series[0].multiplier]).toEqual(['EUR', 5]);
    expect(await desk.call('import/forget', {})).toEqual({ count: 2 });
    await expect(importText(text('2024-03-18'))).rejects.toMatchObject({
      cures: expect.arrayContaining([expect.objectContaining({ field: ['mapping'] })]),
    });
  });

  it('names a mapped field or column that does not exist', async () => {
    await expect(importText(plainTable(), { mapping: { colour: 'bid' } })).rejects.toThrow(
      '"colour" is not a field',
    );
    await expect(importText(plainTable(), { mapping: { bid: 'Geld' } })).rejects.toThrow(
      'mapped columns (Geld)',
    );
  });

  it('stores nothing when one of the files is bad', async () => {
    const files = [fileOf(plainTable()), fileOf('', 'second.csv')];
    await expect(desk.call('snapshot/import', { files })).rejects.toThrow('second.csv is empty');
    expect(await listed()).toEqual([]);
  });

  it.each(['Reading', 'Checking spots'])('stores nothing when cancelled while %s', async (stage) => {
    const days = Array.from({ length: 40 }, (_, i) =>
      contractsOf({ ...SPX, date: addDays(SPX.date, i), strikes: 101 }),
    );
    const abort = new AbortController();
    const onProgress = ({ label }: { label: string }) => label.startsWith(stage) && abort.abort();
    const files = [fileOf(spotless(plainTable(days.flat())))];
    await expect(
      desk.call('snapshot/import', { files }, { signal: abort.signal, onProgress }),
    ).rejects.toMatchObject({ code: 'cancelled' });
    expect(await listed()).toEqual([]);
  });
});
