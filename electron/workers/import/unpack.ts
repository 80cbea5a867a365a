import { createHash } from 'node:crypto';
import { badInput } from '#core/errors.ts';
import type { Document } from '#core/import/1-table/read-table.ts';
import { isLarge, LIMITS } from '#core/import/1-table/limits.ts';
import { sumOf } from '#core/math/arrays.ts';
import type { Instant } from '#core/units.ts';
import { Allowance } from './allowance.ts';

export interface ChainFile {
  /** A `/` in it shows that it was found in a folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly savedAt?: Instant;
}

type Span = Document['span'];
type Place = Pick<Document, 'span' | 'isAmongOthers'> & { readonly depth: number };

/** What an operating system or a spreadsheet leaves beside the user's files. */
const LITTER = /(^|\/)(\.[^/.]|~\$|__MACOSX\/|(Thumbs\.db|desktop\.ini)$)|\/$/;

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Cuts `span` in proportion to the sizes of `parts`. */
function shares<T>([from, to]: Span, parts: readonly T[], sizeOf: (part: T) => number): [T, Span][] {
  const step = (to - from) / sumOf(parts, (part) => sizeOf(part) + 1);
  let reached = from;
  return parts.map((part) => [part, [reached, (reached += (sizeOf(part) + 1) * step)]]);
}

/** Goes by content, never by a file's ending. */
export async function* unpackFiles(given: readonly ChainFile[]): AsyncGenerator<Document, void> {
  const files = given.filter(({ name }) => !name.includes('/') || !LITTER.test(name));
  const allowance = new Allowance();
  for (const [file, span] of shares([0, 1], files, ({ bytes }) => bytes.length)) {
    yield* unpack(file, { span, isAmongOthers: file.name.includes('/'), depth: 0 }, allowance);
  }
}

async function* unpack(file: ChainFile, place: Place, allowance: Allowance): AsyncGenerator<Document, void> {
  const { name, bytes, savedAt } = file;
  const { span, isAmongOthers, depth } = place;
  const sha256 = (): string => createHash('sha256').update(bytes).digest('hex');
  if (!isZip(bytes) && !isGzip(bytes)) {
    yield { name, sha256: sha256(), content: bytes, savedAt, span, isAmongOthers };
    // Given back as soon as it is read, and not whenever the collector next runs.
    if (isLarge(bytes)) bytes.buffer.transfer(0);
    return;
  }

  // Most files are plain text, and need not wait for these.
  const [{ gunzip, zipEntries }, { isWorkbook, workbookTables }] = await Promise.all([
    import('./archives.ts'),
    import('./workbook.ts'),
  ]);
  const entries = isZip(bytes) ? zipEntries(name, bytes) : [];
  if (isWorkbook(entries)) {
    allowance.take(name, [{ size: sumOf(entries, ({ size }) => size) }]);
    const sheets = await workbookTables(name, entries);
    const common = { sha256: sha256(), savedAt, span, isAmongOthers: isAmongOthers || sheets.length > 1 };
    for (const sheet of sheets) yield { ...common, name: sheet.name, content: sheet };
    return;
  }
  if (depth >= LIMITS.archiveDepth) {
    throw badInput(
      `${name} is an archive inside ${LIMITS.archiveDepth} others, which is the limit. Unpack it first.`,
    );
  }
  if (isGzip(bytes)) {
    const inner = { name: name.replace(/\.gz$/i, ''), bytes: gunzip(name, bytes, allowance), savedAt };
    return yield* unpack(inner, { ...place, depth: depth + 1 }, allowance);
  }

  const wanted = entries
    .filter((entry) => !LITTER.test(entry.name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (wanted.length === 0) throw badInput(`${name} is an empty archive. Download it again.`);
  allowance.take(name, wanted);
  for (const [entry, share] of shares(span, wanted, ({ size }) => size)) {
    const inner = { name: `${name}/${entry.name}`, bytes: entry.unpack(), savedAt };
    yield* unpack(inner, { span: share, isAmongOthers: true, depth: depth + 1 }, allowance);
  }
}
