import { readdirSync, readFileSync } from 'node:fs';
import type { ImportOptions, Remembered } from '#core/import/settings/settings.ts';
import { orQuestions } from '#core/import/documents.ts';
import { readChains } from '#core/import/read-chains.ts';
import type { Request, Wanted } from '#core/import/positions/headings.ts';
import { readPositions } from '#core/import/read-positions.ts';
import { unpackSnapshot } from '#core/market/packed-snapshot.ts';
import type { Snapshot } from '#core/market/snapshot.ts';
import { unmonitored } from '#core/monitor.ts';
import { answered } from '#electron/desk/import/unanswered.ts';
import { unpackFiles } from '#electron/workers/import/unpack.ts';

export type TestFile = { name: string; bytes: Uint8Array };
type Files = string | TestFile | TestFile[];

const NOTHING: Remembered = { mappings: new Map(), terms: new Map() };

export const fileOf = (content: string | Uint8Array, name = 'chain.csv'): TestFile => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});

/** On this thread, and storing nothing. */
export function attempt(files: Files, options: ImportOptions = {}, monitor = unmonitored) {
  const list = typeof files === 'string' ? [fileOf(files)] : [files].flat();
  return orQuestions(readChains(unpackFiles(list), { ...options, remembered: NOTHING }, monitor));
}

export async function read(files: Files, options?: ImportOptions) {
  const outcome = await attempt(files, options);
  if ('questions' in outcome) throw new Error(`Asked: ${outcome.questions[0].message}`);
  const snapshots = outcome.snapshots.map(unpackSnapshot);
  return { ...outcome, snapshots, snapshot: snapshots[0] };
}

export async function questionsOf(files: Files, options?: ImportOptions) {
  const outcome = await attempt(files, options);
  return 'questions' in outcome ? outcome.questions : [];
}

export const quotesOf = ({ series }: Snapshot) =>
  series.flatMap(({ root, expiry, quotes }) => quotes.map((quote) => ({ root, expiry, ...quote })));

/** What must not depend on how a file was saved. */
export const marketDataOf = (snapshot: Snapshot) => ({ ...snapshot, sources: [], warnings: [] });

const FIXTURES = new URL('../../fixtures/import/', import.meta.url);

/** A generated file that stands for a kind of fault, by the start of its name. */
export function fixture(start: string): TestFile {
  const name = readdirSync(FIXTURES).find((one) => one.startsWith(start)) ?? start;
  return { name, bytes: new Uint8Array(readFileSync(new URL(name, FIXTURES))) };
}

/** TextEncoder writes only UTF-8, so each character's bytes are looked up by decoding. */
export function encode(text: string, encoding: string) {
  const decoder = new TextDecoder(encoding);
  const leads = Array.from({ length: 128 }, (_, i) => 0x80 + i);
  const codes = leads.flatMap((lead) => [[lead], ...Array.from({ length: 191 }, (_, i) => [lead, 0x40 + i])]);
  const bytesOf = new Map(codes.reverse().map((code) => [decoder.decode(Uint8Array.from(code)), code]));
  return Uint8Array.from([...text].flatMap((one) => (one < '\x80' ? one.charCodeAt(0) : bytesOf.get(one)!)));
}

/** A book, positions or fills. Throws as the commands do. */
export async function readRecords(file: string | TestFile, wanted: Wanted, options: Partial<Request> = {}) {
  const documents = unpackFiles([typeof file === 'string' ? fileOf(file, 'f.csv') : file]);
  return answered(await orQuestions(readPositions(documents, { ...options, wanted, today: '2019-05-01' })));
}
