export type DecimalMark = 'point' | 'comma';

const BLANK = /^(|[-–—.?]+|n\/?a|n\.a\.|nan|nat|null|none|<empty>|<na>|unch|\\n|#n\/a.*)$/i;
const PLAIN = /^-?\d{1,15}(\.\d*)?$/;
// Groups of two are India's lakhs and crores.
const WRITTEN: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{2,3})*\.\d{3})(,\d*)?(e[+-]?\d+)?$/i,
};
const MAX_SIZE = 1e15;

/** Whether a trimmed cell is one of the ways in which vendors write "nothing". */
export function isBlank(text: string): boolean {
  return text === '' || (text.length < 30 && BLANK.test(text));
}

/** Without currency signs, spaces between thousands and a spreadsheet's text guards. */
function bare(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/, '$1')
    .replace(/\p{Sc}|^(USD|INR|EUR|Rs\.?)|(USD|INR|EUR)$/gu, '')
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/^\((.+)\)$|^(.*\d)-$/, '-$1$2');
}

/** Takes a trimmed cell. Null if it is blank; NaN if it is not a number with this mark. */
export function parseNumber(text: string, mark: DecimalMark): number | null {
  if (mark === 'point' && PLAIN.test(text)) return Number(text);
  if (isBlank(text)) return null;
  if (text.length > 60) return NaN;
  const written = bare(text);
  if (isBlank(written) && /\p{Sc}/u.test(text)) return null;
  const scale = /\d[kK]$/.test(written) ? 1e3 : /\dM$/.test(written) ? 1e6 : 1;
  const figure = scale === 1 ? written : written.slice(0, -1);
  if (!/\d/.test(figure) || !WRITTEN[mark].test(figure)) return NaN;
  const plain = mark === 'point' ? figure.replaceAll(',', '') : figure.replaceAll('.', '').replace(',', '.');
  const value = Number(plain) * scale;
  return Math.abs(value) < MAX_SIZE ? value : NaN;
}

/** What a cell shows of its file's mark: `either` for 1,234, and null where the mark makes no difference. */
export function decimalMarkOf(text: string): DecimalMark | 'either' | null {
  if (!/[.,]/.test(text)) return null;
  const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
  if (Object.is(point, comma)) return null;
  return Number.isNaN(comma) ? 'point' : Number.isNaN(point) ? 'comma' : 'either';
}

export function isNumber(text: string): boolean {
  return Number.isFinite(parseNumber(text, 'point')) || Number.isFinite(parseNumber(text, 'comma'));
}
