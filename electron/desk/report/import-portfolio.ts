import { z } from 'zod';
import { badInput, DeskError, toErrorRecord } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import { checkFinite } from '#core/finite.ts';
import { formatCount, formatMoney } from '#core/format.ts';
import { nameSchema } from '#core/schemas.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { type Database, inTransaction } from '#db/database.ts';
import { insertHedge } from '#db/hedges.ts';
import { appendEntry } from '#db/ledger.ts';
import { readOverrides, revisionOf, writeOverrides } from '#db/markets.ts';
import { deletePortfolio, insertPortfolio, listPortfolios } from '#db/portfolios.ts';
import { insertSimulation } from '#db/simulations.ts';
import { deleteSnapshot, insertSnapshot, readSnapshotSummary, replaceSnapshot } from '#db/snapshots.ts';
import type { Archive } from '../../reports/archive/schema.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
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
  readonly added: readonly number[];
  readonly overridden: readonly number[];
  /** How many keep figures set by hand here that differ from the file's. */
  readonly differing: number;
}

export async function importPortfolio(
  desk: DeskContext,
  input: z.output<typeof importPortfolioSchema>,
  call: CallOptions,
): Promise<ImportedPortfolio | NameClash> {
  const archive = await desk.jobs.run('portfolio/unpack', [input.file], call);
  const { db } = desk;
  const name = input.name ?? archive.name;
  const taken = new Set(listPortfolios(db).map((portfolio) => portfolio.name));
  if (taken.has(name)) return { takenName: name, freeName: freeName(name, taken) };

  const { portfolioId, chains } = inTransaction(db, () => {
    const stored = storeChains(db, archive);
    return { chains: stored, portfolioId: storePortfolio(db, { ...archive, name }, stored.ids) };
  });
  try {
    const view = await viewPortfolio(desk, loadPortfolio(db, portfolioId), call);
    checkFinite(view);
    return {
      portfolioId,
      name,
      newSnapshots: chains.added.length,
      warnings: differences(archive, view, chains),
    };
  } catch (error) {
    // Marking takes the workers, so it cannot be inside the transaction; one that cannot be marked is taken out again.
    inTransaction(db, () => {
      deletePortfolio(db, portfolioId);
      for (const id of chains.overridden) writeOverrides(db, id, {});
      for (const id of chains.added) deleteSnapshot(db, id, true);
    });
    if (error instanceof DeskError && ['cancelled', 'storage', 'worker'].includes(error.code)) throw error;
    throw badInput(
      `The portfolio in ${input.file.name} cannot be marked, so nothing was imported. Export it again. ${toErrorRecord(error).message}`,
    );
  }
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
  const overridden: number[] = [];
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
    else {
      writeOverrides(db, id, overrides);
      overridden.push(id);
    }
  }
  return { ids, overridden, differing, added: stored.filter(({ isNew }) => isNew).map(({ id }) => id) };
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

function differences(
  { marked }: Archive,
  { marks, currency }: PortfolioView,
  { differing }: StoredChains,
): string[] {
  const here = marks.find(({ date }) => date === marked.date)?.pnl;
  return [
    differing > 0 &&
      `${formatCount(differing, 'chain was', 'chains were')} already stored here with other figures set by hand than the file's. Those here were kept.`,
    here !== marked.pnl &&
      `The net P&L on ${marked.date} was ${formatMoney(marked.pnl, currency, 2)} where it was exported, and is ${formatMoney(here, currency, 2)} here. Compare that day's chain on the two machines, and their versions.`,
  ].filter((warning) => warning !== false);
}
