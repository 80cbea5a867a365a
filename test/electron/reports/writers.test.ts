import { describe, expect, it } from 'vitest';
import { DECIMAL, SIGNED, WHOLE } from '#core/results/columns.ts';
import { facts, table } from '#electron/reports/document/blocks.ts';
import { csvFile } from '#electron/reports/files/csv.ts';
import { safeFileName } from '#electron/reports/files/file-name.ts';
import type { Block, Report } from '#electron/reports/document/model.ts';
import { writeHtml } from '#electron/reports/writers/html.ts';
import { writePdf } from '#electron/reports/writers/pdf/pdf.ts';
import { writeXlsx } from '#electron/reports/writers/xlsx.ts';
import { layoutFaults, readCsv, readPdf, readWorkbook } from './readers.ts';

const IMPRINT = { version: '9.9.9', writtenAt: Date.UTC(2026, 0, 2, 3, 4) };
const UNWATCHED = { progress() {}, checkCancelled() {} };

function reportOf(title: string, ...blocks: Block[]): Report {
  return {
    kind: 'Test report',
    title,
    subtitle: '',
    fileName: title,
    synthetic: false,
    sections: [{ title: 'Summary', blocks }],
  };
}

const pdfOf = async (report: Report) => readPdf((await writePdf(report, IMPRINT, UNWATCHED)).bytes);

/** The name in every place that a user's text can reach. */
function naming(name: string) {
  const series = [{ name: 'P&L', shape: 'bars', colour: 0, points: [[name, -5]] }] as const;
  return reportOf(
    name,
    facts([name, name]),
    ...table({ name: 'Names', title: name, note: name }, [name], [[name, 'text', (row) => row]]),
    {
      kind: 'charts',
      charts: [{ title: name, x: { name, scale: 'names' }, y: name, series }],
    },
  );
}

describe('a PDF', () => {
  it('repeats the header of a long table on every page, and loses no row', async () => {
    const rows = Array.from({ length: 200 }, (_, i) => i + 1);
    const columns = [
      ['Leg', 'text', (i) => `leg-${i}.`],
      ['Strike', WHOLE, (i) => 5 * i],
    ] as const;
    const pdf = await pdfOf(reportOf('Long', ...table({ name: 'Legs', title: 'Positions' }, rows, columns)));
    expect(pdf.pages.length).toBeGreaterThan(2);
    pdf.pages.forEach(({ text }, i) => {
      expect(text).toContain(`Positions${i > 0 ? ' (continued)' : ''} Leg Strike leg-`);
      expect(text).toContain(`Page ${i + 1} of ${pdf.pages.length}`);
    });
    expect(pdf.text.match(/leg-\d+/g)).toEqual(rows.map((i) => `leg-${i}`));
    expect(layoutFaults(pdf)).toEqual([]);
  });

  it('fits trillions, and a name of the widest letters, without cutting a figure', async () => {
    const name = 'W'.repeat(120);
    const figures = Array.from({ length: 5 }, () => ({
      label: 'Net P&L',
      value: -9.87e12,
      style: SIGNED,
      unit: 'INR',
    }));
    const columns = [
      ['Name', 'text', () => name],
      ...Array.from({ length: 10 }, () => ['A long heading', DECIMAL, () => -1234567890123.45]),
    ];
    const blocks = [
      { kind: 'figures', figures },
      ...naming(name).sections[0].blocks,
      ...table({ name: 'Wide', title: 'Wide' }, [1, 2], columns),
    ];
    const pdf = await pdfOf(reportOf(name, ...blocks));
    expect(pdf.text.match(/-1,234,567,890,123\.45/g)).toHaveLength(20);
    expect(layoutFaults(pdf)).toEqual([]);
  });

  it('draws Greek, the rupee and accents, and spells out what its font lacks', async () => {
    expect((await writePdf(naming('σ Δ ≤ ₹ é ł'), IMPRINT, UNWATCHED)).warnings).toEqual([]);
    expect((await pdfOf(naming('σ Δ ≤ ₹ é ł'))).text.match(/σ Δ ≤ ₹ é ł/g)).toHaveLength(11);
    const { bytes, warnings } = await writePdf(naming('日経 225'), IMPRINT, UNWATCHED);
    expect(warnings).toEqual([expect.stringContaining('cannot draw 日 経')]);
    expect((await readPdf(bytes)).text).toContain('[U+65E5][U+7D4C] 225');
  });
});

describe.each(['=1+1', '+1', '-1+1', '@A1', '<script>', '"><img src=x>', '../x', 'a,\'b"', '$& {a} {b|c}'])(
  'the name %s',
  (name) => {
    it('stays text in a workbook', async () => {
      const { sheets, xml } = await readWorkbook(await writeXlsx(naming(name), IMPRINT));
      expect(sheets.Names).toEqual([{ [name]: name }]);
      expect(sheets['Chart data']).toMatchObject([{ X: name, Y: -5 }]);
      expect(xml(/worksheets/).join()).not.toMatch(/<f[ >]/);
    });

    it('stays text in a CSV, beside a negative number', () => {
      expect(readCsv(csvFile('a', [[name, -1.5]]).bytes)).toEqual([
        [/^[=+@-]/.test(name) ? `'${name}` : name, '-1.5'],
      ]);
    });

    it('adds no markup to a page', () => {
      const tagsOf = (report) => new TextDecoder().decode(writeHtml(report, IMPRINT)).match(/<\/?[a-z]+/g);
      expect(tagsOf(naming(name))).toEqual(tagsOf(naming('plain')));
    });

    it('makes a harmless file name', () => {
      expect(safeFileName(name, 'pdf')).toMatch(/^\w[\w-]*\.pdf$/);
    });
  },
);

it('writes a workbook that opens though a name holds control characters', async () => {
  const { xml } = await readWorkbook(await writeXlsx(naming('a\u0000b\u001bc\uffff'), IMPRINT));
  expect(
    xml(/\.xml$/)
      .join()
      .replace(/[\n\r\t]/g, ''),
  ).not.toMatch(/[\p{Cc}\uffff]/u);
});
