import { gzipSync, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { plainTable } from '#test/core/import/chain.ts';
import { fileOf, quotesOf, read } from '#test/core/import/read.ts';
import { omonRows } from '#test/core/import/vendor-files.ts';

const chain = Buffer.from(plainTable());
const readBytes = (bytes: Uint8Array) => read(fileOf(bytes, 'download'));
const sheetOf = (rows: (string | number)[][]) =>
  rows.map((row) => row.map((cell) => (cell === '' ? null : cell)));

/** Rewrites the unpacked size in a one-file archive's directory. */
function declaring(size: number, zip: Uint8Array) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

describe('archives', () => {
  it('passes over litter, and says what else is no chain', async () => {
    const junk = Buffer.from('junk');
    const { snapshots, strays } = await readBytes(
      zipSync({ '__MACOSX/._a.csv': junk, 'a.csv.gz': gzipSync(chain), 'notes.txt': junk }),
    );
    expect(snapshots).toMatchObject([{ sources: [{ name: 'download/a.csv' }] }]);
    expect(strays).toEqual([expect.stringContaining('download/notes.txt is not an option chain')]);
  });

  it('opens three archives deep, and no deeper', async () => {
    const deep = zipSync({ b: zipSync({ c: gzipSync(chain) }) });
    expect((await readBytes(deep)).snapshots).toHaveLength(1);
    await expect(readBytes(gzipSync(deep))).rejects.toThrow('inside 3 others');
  });

  it('notices a changed digit, a cut and a false size', async () => {
    const stored = Buffer.from(zipSync({ 'a.csv': chain }, { level: 0 }));
    stored.write('6', stored.indexOf('5050'));
    const zip = zipSync({ 'a.csv': chain });
    for (const bytes of [stored, zip.slice(0, -30), gzipSync(chain).slice(0, -30), declaring(300, zip)]) {
      await expect(readBytes(bytes)).rejects.toThrow('download is damaged');
    }
  });

  it('refuses by declared size or count, before unpacking', async () => {
    const zip = zipSync({ 'a.csv': new Uint8Array(600_000) }, { level: 0 });
    await expect(readBytes(declaring(600e6, zip))).rejects.toThrow('unpacked, is over the limit of 500 MB');
    const many = Object.fromEntries(Array.from({ length: 5001 }, (_, i) => [i, new Uint8Array()]));
    await expect(readBytes(zipSync(many, { level: 0 }))).rejects.toThrow('more than 5,000 files');
  });

  it('stops unpacking a gzip at the limit', async () => {
    const member = gzipSync(new Uint8Array(1_000_000));
    await expect(readBytes(Buffer.concat(Array(600).fill(member)))).rejects.toThrow(
      'over the limit of 500 MB',
    );
  });
});

describe('workbooks', () => {
  it("joins OMON's sheets, one for each expiry", async () => {
    const rows = omonRows();
    const sheets = [rows.slice(0, 8), rows.toSpliced(2, 6), [['Saved by the desk']]].map((data, i) => ({
      sheet: `S${i}`,
      data: sheetOf(data),
    }));
    const { snapshots, strays } = await readBytes(await writeWorkbook(sheets).toBuffer());
    expect(snapshots.map((snapshot) => quotesOf(snapshot).length)).toEqual([20]);
    expect(strays).toEqual([expect.stringContaining('download (S2)')]);
  });

  it('refuses a sheet with a cell in its far corner', async () => {
    const parts = unzipSync(await writeWorkbook(sheetOf(omonRows())).toBuffer());
    const sheet = 'xl/worksheets/sheet1.xml';
    parts[sheet] = Buffer.from(Buffer.from(parts[sheet]).toString().replace('r="N14"', 'r="XFD1048576"'));
    await expect(readBytes(zipSync(parts))).rejects.toThrow('spans more than 20,000,000 cells');
  });
});
