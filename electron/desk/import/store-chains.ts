import { DeskError } from '#core/errors.ts';
import { baseName } from '#core/import/1-table/table.ts';
import { describeTerms, withTerms } from '#core/import/4-snapshots/contract-terms.ts';
import { mergeSnapshots } from '#core/import/4-snapshots/merge.ts';
import type { ImportOptions, TermEdits } from '#core/import/settings/settings.ts';
import type { Chains } from '#core/import/read-chains.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import type { PackedSnapshot } from '#core/market/packed-snapshot.ts';
import { isKnownProduct } from '#core/instruments/products.ts';
import type { IsoDate } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import { remember } from '#db/import-settings.ts';
import { readOverrides, writeOverrides } from '#db/markets.ts';
import {
  deleteSnapshot,
  findSnapshot,
  insertSnapshot,
  listSnapshots,
  readPackedSnapshot,
  readSnapshotSummary,
  replaceSnapshot,
  type SnapshotSummary,
  usersOf,
} from '#db/snapshots.ts';
import { holidayWarnings } from '../market/holiday-copies.ts';

export interface Stored {
  readonly id: number;
  readonly isNew: boolean;
  /** The snapshot that this one completes or corrects. */
  readonly replaces: number | null;
  /** Where it replaces the same file's chain under this other date. */
  readonly wasDated?: IsoDate;
}

export function storeChains(
  db: Database,
  chains: Chains,
  options: ImportOptions,
): { stored: Stored[]; notes: string[] } {
  const { snapshots, taught } = chains;
  for (const [signature, mapping] of taught) remember(db, 'mapping', signature, mapping);
  for (const underlying of new Set(snapshots.map((one) => one.underlying)))
    rememberTerms(db, underlying, options.terms);
  const misdated = misdatedBy(db, chains);
  const notes: string[] = [];
  const stored = snapshots.map((read) => {
    const one = storeOne(db, read, options);
    const old = misdated.get(read);
    if (!old || old.id === one.id) return one;
    const users = one.replaces === old.id ? [] : usersOf(db, old.id);
    const cause = `The same file was stored before as the chain of ${old.date}`;
    if (users.length > 0) {
      notes.push(
        `${cause}, which stays because it is used by ${users.join(', ')}. One of the two dates is wrong.`,
      );
      return one;
    }
    notes.push(`${cause}. It is now that of ${read.date} instead.`);
    replaceSnapshot(db, old.id, one.id);
    return { ...one, replaces: one.replaces ?? old.id, wasDated: old.date };
  });
  const holidays = stored.flatMap(({ id }, i) => holidayWarnings(db, { ...snapshots[i], id }));
  return { stored, notes: [...notes, ...holidays] };
}

/** Undoes `storeChains`: what it added goes, and what that replaced is listed again. */
export function takeBack(db: Database, stored: readonly Stored[]): void {
  for (const { id, isNew, replaces } of stored.toReversed()) {
    const users = isNew ? usersOf(db, id) : [];
    if (users.length > 0) {
      const message = `The import cannot be undone, and all of it stays: its chain of ${readSnapshotSummary(db, id).date} is used by ${users.join(', ')}. Delete that first.`;
      throw new DeskError('conflict', message);
    }
    if (replaces !== null) replaceSnapshot(db, id, replaces);
    if (isNew) deleteSnapshot(db, id, true);
  }
}

function isReadFrom({ sources }: SnapshotSummary, read: PackedSnapshot): boolean {
  return (
    sources.length > 0 &&
    sources.every((old) =>
      read.sources.some((one) => one.sha256 === old.sha256 && baseName(one.name) === baseName(old.name)),
    )
  );
}

/** For each snapshot that is all that its files hold, the one that those files gave before under another date. */
function misdatedBy(
  db: Database,
  { snapshots, skippedCounts }: Chains,
): Map<PackedSnapshot, SnapshotSummary> {
  const found = new Map<PackedSnapshot, SnapshotSummary>();
  if (skippedCounts.some(({ cause }) => cause === 'otherDay')) return found;
  const fileOf = ({ underlying, sources }: Pick<PackedSnapshot, 'underlying' | 'sources'>): string =>
    `${underlying} ${sources.at(0)?.sha256}`;
  const storedByFile = Map.groupBy(listSnapshots(db), fileOf);
  for (const [file, [read, ...more]] of Map.groupBy(snapshots, fileOf)) {
    const old = storedByFile.get(file)?.filter((one) => isReadFrom(one, read)) ?? [];
    if (more.length === 0 && old.length === 1 && old[0].date !== read.date) found.set(read, old[0]);
  }
  return found;
}

/** Either it is stored already, or this goes in, perhaps instead of another. */
type Placement =
  { readonly knownAs: number } | { readonly snapshot: PackedSnapshot; readonly insteadOf?: number };

function placementOf(db: Database, snapshot: PackedSnapshot, options: ImportOptions): Placement {
  const { spot, terms = {} } = options;
  const known = findSnapshot(db, snapshot);
  const isCorrection = spot !== undefined || describeTerms(terms) !== '';
  // Data that was replaced comes back only on the user's word of how to read it, or of its date.
  const isTaught = Boolean(options.mappings?.length) || options.type !== undefined;
  if (known?.isReplaced && options.date && readSnapshotSummary(db, known.id).date !== options.date)
    return { snapshot, insteadOf: known.id };
  if (known && !isCorrection && !(isTaught && known.isReplaced)) return { knownAs: known.id };
  const sameDay = listSnapshots(db, snapshot.underlying, snapshot.date).reverse();
  const misread = sameDay.find((old) => isReadFrom(old, snapshot));
  if (misread && isTaught) return { snapshot, insteadOf: misread.id };
  for (const { id } of sameDay) {
    const merged = mergeSnapshots(withTerms(readPackedSnapshot(db, id), terms), snapshot);
    if (merged) return { snapshot: { ...merged, statedSpot: spot ?? merged.statedSpot }, insteadOf: id };
  }
  return { snapshot, insteadOf: misread?.id };
}

/** With whatever it joins, and that one's figures set by hand. */
export function asItWillBeStored(
  db: Database,
  read: PackedSnapshot,
  options: ImportOptions,
): { snapshot: PackedSnapshot; overrides: MarketOverrides } {
  const place = placementOf(db, read, options);
  return 'knownAs' in place
    ? { snapshot: readPackedSnapshot(db, place.knownAs), overrides: readOverrides(db, place.knownAs) }
    : { snapshot: place.snapshot, overrides: place.insteadOf ? readOverrides(db, place.insteadOf) : {} };
}

function storeOne(db: Database, read: PackedSnapshot, options: ImportOptions): Stored {
  const place = placementOf(db, read, options);
  if ('knownAs' in place) return { id: place.knownAs, isNew: false, replaces: null };
  return place.insteadOf
    ? storeInstead(db, place.insteadOf, place.snapshot)
    : { ...insertSnapshot(db, place.snapshot), replaces: null };
}

function storeInstead(db: Database, oldId: number, snapshot: PackedSnapshot): Stored {
  const stored = insertSnapshot(db, snapshot);
  replaceSnapshot(db, oldId, stored.id);
  if (stored.isNew) writeOverrides(db, stored.id, readOverrides(db, oldId));
  return { ...stored, replaces: stored.id === oldId ? null : oldId };
}

/** A known product's terms go by date, so an edit to one snapshot says nothing of the next. */
function rememberTerms(db: Database, underlying: string, terms: TermEdits = {}): void {
  if (!isKnownProduct(underlying) && describeTerms(terms) !== '') remember(db, 'terms', underlying, terms);
}

/** Stores a copy with other terms, to be listed in place of the original. */
export function editTerms(db: Database, id: number, terms: TermEdits): SnapshotSummary {
  const snapshot = readPackedSnapshot(db, id);
  rememberTerms(db, snapshot.underlying, terms);
  return readSnapshotSummary(db, storeInstead(db, id, withTerms(snapshot, terms)).id);
}
