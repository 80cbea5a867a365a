// Which files have been imported whole, so that a folder can be offered night after night without being read again.
import { createHash } from 'node:crypto';
import { baseName } from '#core/import/1-table/table.ts';
import type { Chains } from '#core/import/read-chains.ts';
import { underlyingName } from '#core/instruments/products.ts';
import type { Database } from '#db/database.ts';
import { type Destination, findFiles, recordFile } from '#db/imported-files.ts';
import type { ChainFile } from '../../workers/import/unpack.ts';

/** The name is part of it, as a name can give the expiry or the date. */
export function fileKey({ name, bytes }: ChainFile): string {
  return keyOfDigest(name, createHash('sha256').update(bytes).digest('hex'));
}

export function keyOfDigest(name: string, sha256: string): string {
  return `${sha256} ${baseName(name)}`;
}

const scopeOf = (underlying: string | undefined): string => (underlying ? underlyingName(underlying) : '');

export function destinationsOf(db: Database, keys: readonly string[], underlying?: string): Destination[][] {
  const [asked, whole] = [
    findFiles(db, keys, scopeOf(underlying)),
    underlying ? findFiles(db, keys, '') : [],
  ];
  return asked.map((found, i) => (found.length > 0 ? found : (whole[i] ?? [])));
}

/** `keys` are by file name, and `stored` has one for each of the chains' snapshots. */
export function recordFiles(
  db: Database,
  keys: ReadonlyMap<string, string>,
  { snapshots, skippedCounts }: Chains,
  stored: readonly Destination[],
  underlying?: string,
): void {
  if (skippedCounts.some(({ cause }) => cause === 'otherDay')) return;
  const byFile = new Map<string, Map<number, Destination>>();
  snapshots.forEach(({ sources }, i) => {
    for (const key of sources.flatMap(({ name }) => holderOf(name, keys) ?? []))
      byFile.set(key, (byFile.get(key) ?? new Map<number, Destination>()).set(stored[i].id, stored[i]));
  });
  for (const [key, found] of byFile) recordFile(db, key, scopeOf(underlying), [...found.values()]);
}

/** A source is named after the archive or workbook that it came out of. */
function holderOf(source: string, keys: ReadonlyMap<string, string>): string | undefined {
  const outer = source.replace(/ \([^/]*\)$|\/[^/]*$/, '');
  return (
    keys.get(source) ?? keys.get(`${source}.gz`) ?? (outer === source ? undefined : holderOf(outer, keys))
  );
}
