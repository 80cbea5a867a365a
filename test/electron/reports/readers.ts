// Each format is read by code that shares nothing with the library that wrote it.
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';

export async function readPdf(bytes: Uint8Array) {
  const [pdf, { OPS }] = [await getDocumentProxy(new Uint8Array(bytes)), await getResolvedPDFJS()];
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const items = (await page.getTextContent()).items.filter(
      (item) => 'str' in item && item.str.trim() !== '',
    );
    const words = items.map(({ str, transform: [, slant, , , x, y], width, height }) => {
      return { text: str as string, left: x, right: x + width, bottom: y, height, upright: slant === 0 };
    });
    const hasImage = async () => (await page.getOperatorList()).fnArray.includes(OPS.paintImageXObject);
    pages.push({
      words,
      hasImage,
      text: words
        .map(({ text }) => text)
        .join(' ')
        .replace(/\s+/g, ' '),
    });
  }
  return { pages, text: pages.map(({ text }) => text).join('\n') };
}

export function recordsOf([header, ...rows]: unknown[][]) {
  return rows.map((row) => Object.fromEntries(header.map((title, i) => [title, row[i]])));
}

export async function readWorkbook(bytes: Uint8Array) {
  const sheets = await readXlsxFile(Buffer.from(bytes));
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]);
  return {
    sheets: Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, recordsOf(data)])),
    xml: (name: RegExp) => parts.filter(([path]) => name.test(path)).map(([, text]) => text),
  };
}

/** Strict: rows of unequal length, or a stray quote, are errors. */
export function readCsv(bytes: Uint8Array): string[][] {
  return parse(Buffer.from(bytes), { bom: true });
}

/** Text that runs off the page's margins, or over other text. */
export function layoutFaults({ pages }: Awaited<ReturnType<typeof readPdf>>) {
  return pages.flatMap(({ words }, page) => {
    const upright = words.filter((word) => word.upright);
    return upright.flatMap((word, i) => {
      const isOutside =
        word.left < 38 || word.right > 558 || word.bottom < 20 || word.bottom + word.height > 806;
      const under = upright
        .slice(i + 1)
        .find(
          (other) =>
            Math.abs(other.bottom - word.bottom) < 0.7 * word.height &&
            other.left < word.right - 1 &&
            word.left < other.right - 1,
        );
      return isOutside || under
        ? [
            `page ${page + 1}: "${word.text}" ${under ? `overlaps "${under.text}"` : 'is outside the margins'}`,
          ]
        : [];
    });
  });
}
