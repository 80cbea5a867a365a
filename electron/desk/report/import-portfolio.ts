import { z } from 'zod';
import { badInput, DeskError, toErrorRecord } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import { checkFinite } from '#core/finite.ts';
import { formatCount, formatMoney } from '#core/format.ts';
import type { MarketFit } from '#core/market/build-market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import { nameSchema } from '#core/schemas.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { type Database, openInMemory } from '#db/database.ts';
import { insertHedge } from '#db/hedges.ts';
import { appendEntry } from '#db/ledger.ts';
import { cacheFit, readCachedFit, readOverrides, revisionOf, writeOverrides } from '#db/markets.ts';
import { insertPortfolio, listPortfolios } from '#db/portfolios.ts';
import { insertSimulation } from '#db/simulations.ts';
import { insertSnapshot, readSnapshotSummary, replaceSnapshot } from '#db/snapshots.ts';
import type { Archive } from '../../reports/archive/schema.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { loadPortfolio } from '../portfolio/stored.ts';
import { viewPortfolio } from '../portfolio/views.ts';

export const importPortfolioSchema = z.object({ file: incomingFileSchema, name: nameSchema.optional() });

export interface ImportedPortfolio {
  readonly portfolioId: number;
  readonly name: string;
  readonly newSnapshots: number;
  readonly warnings: readonly string[];
}

/** Nothing was stored: ask for another name. */
export interface NameClash {
  readonly takenName: string;
  readonly freeName: string;
}

interface StoredChains {
  /** From the file's id to this database's. */
  readonly ids: ReadonlyMap<number, number>;
  readonly newSnapshots: number;
  /** How many keep figures set by hand here that differ from the file's. */
  readonly differing: number;
}

interface StoredArchive
  extends Omit<ImportedPortfolio, 'warnings'>, Pick<StoredChains, 'differing'>, Pick<Archive, 'marked'> {}

export async function importPortfolio(
  desk: DeskContext,
  input: z.output<typeof importPortfolioSchema>,
  call: CallOptions,
): Promise<Store<StoredArchive | NameClash>> {
  const archive = await desk.jobs.run('portfolio/unpack', [input.file], call);
  const { db } = desk;
  const name = input.name ?? archive.name;
  const taken = new Set(listPortfolios(db).map((portfolio) => portfolio.name));
  if (taken.has(name)) return () => ({ takenName: name, freeName: freeName(name, taken) });
  const fits = await rehearse(desk, archive, input.file.name, call);
  return () => {
    const { ids, newSnapshots, differing } = storeChains(db, archive);
    for (const [id, { overrides, fit }] of fits) if (fit) cacheFit(db, ids.get(id)!, overrides, fit);
    const portfolioId = storePortfolio(db, { ...archive, name }, ids);
    return { portfolioId, name, newSnapshots, differing, marked: archive.marked };
  };
}

/** Marks it in a database of its own, so that one that cannot be marked is never stored. Returns its fits, by the file's ids. */
async function rehearse(
  desk: DeskContext,
  archive: Archive,
  fileName: string,
  call: CallOptions,
): Promise<Map<number, { overrides: MarketOverrides; fit: MarketFit | null }>> {
  const db = openInMemory();
  try {
    const { ids } = storeChains(db, archive);
    const portfolio = storePortfolio(db, archive, ids);
    try {
      checkFinite(await viewPortfolio({ ...desk, db }, loadPortfolio(db, portfolio), call));
    } catch (error) {
      if (error instanceof DeskError && ['cancelled', 'storage', 'worker'].includes(error.code)) throw error;
      throw badInput(
        `The portfolio in ${fileName} cannot be marked, so nothing was imported. Export it again. ${toErrorRecord(error).message}`,
      );
    }
    return new Map(
      archive.snapshots.map(({ id, overrides }) => [
        id,
        { overrides, fit: readCachedFit(db, ids.get(id)!, overrides) },
      ]),
    );
  } finally {
    db.close();
  }
}

/** It is stored by now, so this is not to be cancelled. */
export async function compareImported(
  desk: DeskContext,
  stored: StoredArchive | NameClash,
): Promise<ImportedPortfolio | NameClash> {
  if ('takenName' in stored) return stored;
  const { portfolioId, name, newSnapshots } = stored;
  const view = await viewPortfolio(desk, loadPortfolio(desk.db, portfolioId), {});
  return { portfolioId, name, newSnapshots, warnings: differences(stored, view) };
}

function freeName(name: string, taken: ReadonlySet<string>): string {
  for (let copy = 2; ; copy++) {
    const candidate = `${name.slice(0, 110)} (${copy})`;
    if (!taken.has(candidate)) return candidate;
  }
}

function storeChains(db: Database, { snapshots, underlying }: Archive): StoredChains {
  const isShared = listPortfolios(db).some((portfolio) => portfolio.underlying === underlying);
  const stored = snapshots.map((snapshot) => ({ snapshot, ...insertSnapshot(db, snapshot) }));
  const ids = new Map(stored.map(({ snapshot, id }) => [snapshot.id, id]));

  let differing = 0;
  for (const {
    snapshot: { replacedBy, overrides },
    id,
    isNew,
  } of stored) {
    if (isNew && replacedBy !== null) {
      const successor = ids.get(replacedBy)!;
      replaceSnapshot(db, id, readSnapshotSummary(db, successor).replacedBy ?? successor);
    }
    const own = revisionOf(readOverrides(db, id));
    if (own === revisionOf(overrides)) continue;
    // A chain that is already here keeps its figures if they were set by hand, or if other portfolios may rest on them.
    if (!isNew && (isShared || own !== revisionOf({}))) differing++;
    else writeOverrides(db, id, overrides);
  }
  return { ids, differing, newSnapshots: stored.filter(({ isNew }) => isNew).length };
}

function storePortfolio(db: Database, archive: Archive, snapshotIds: StoredChains['ids']): number {
  const portfolioId = insertPortfolio(db, archive);
  const hedgeIds = new Map(
    archive.hedges.map((hedge) => [
      hedge.id,
      insertHedge(db, { ...hedge, portfolioId, snapshotId: snapshotIds.get(hedge.snapshotId)! }),
    ]),
  );
  for (const entry of archive.ledger) {
    const snapshotId = entry.snapshotId === null ? null : snapshotIds.get(entry.snapshotId)!;
    const link =
      entry.kind === 'trade' && entry.hedgeId !== undefined ? { hedgeId: hedgeIds.get(entry.hedgeId) } : {};
    appendEntry(db, portfolioId, { ...entry, ...link, snapshotId });
  }
  for (const { hedgeId, createdAt, ...simulation } of archive.simulations) {
    insertSimulation(db, { portfolioId, hedgeId: hedgeId && hedgeIds.get(hedgeId)!, createdAt }, simulation);
  }
  return portfolioId;
}

function differences({ marked, differing }: StoredArchive, { marks, currency }: PortfolioView): string[] {
  const here = marks.find(({ date }) => date === marked.date)?.pnl;
  return [
    differing > 0 &&
      `${formatCount(differing, 'chain was', 'chains were')} already stored here with other figures set by hand than the file's. Those here were kept.`,
    here !== marked.pnl &&
      `The net P&L on ${marked.date} was ${formatMoney(marked.pnl, currency, 2)} where it was exported, and is ${formatMoney(here, currency, 2)} here. Compare that day's chain on the two machines, and their versions.`,
  ].filter((warning) => warning !== false);
}
