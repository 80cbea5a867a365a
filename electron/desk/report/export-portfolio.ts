import type { OutgoingFile } from '#core/files.ts';
import { readHedges } from '#db/hedges.ts';
import { readOverrides } from '#db/markets.ts';
import { readSimulations } from '#db/simulations.ts';
import { readPackedSnapshot, readSnapshotSummary } from '#db/snapshots.ts';
import type { Archive } from '../../reports/archive/schema.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { daysOf } from '../market/days.ts';
import { loadPortfolio } from '../portfolio/stored.ts';
import { viewPortfolio } from '../portfolio/views.ts';

export async function exportPortfolio(
  desk: DeskContext,
  key: number | string,
  call: CallOptions,
): Promise<OutgoingFile> {
  const { id, date, pnl } = await viewPortfolio(desk, loadPortfolio(desk.db, key), call);
  // One reading, so that a command which writes meanwhile cannot leave the parts at odds.
  const archive = desk.db.transaction(() => readArchive(desk, id, { date, pnl }))();
  const transfer = archive.snapshots.flatMap(({ series }) =>
    series.map(({ quotes }) => quotes.buffer as ArrayBuffer),
  );
  return desk.jobs.run('portfolio/pack', [archive], { ...call, transfer });
}

function readArchive({ db }: DeskContext, portfolioId: number, marked: Archive['marked']): Archive {
  const { name, underlying, createdAt, terms, synthetic, ledger, days } = loadPortfolio(db, portfolioId);
  const hedges = readHedges(db, portfolioId);
  const dates = new Set(days.map(({ date }) => date));
  const used = [
    // On a day that it traded, the day's own chain would mark it if the trade were undone.
    ...[...days, ...daysOf(db, underlying).filter(({ date }) => dates.has(date))].map(({ id }) => id),
    ...[...hedges, ...ledger].flatMap(({ snapshotId }) => snapshotId ?? []),
  ];
  const ids = new Set(used.flatMap((id) => [id, readSnapshotSummary(db, id).replacedBy ?? id]));
  const snapshots = [...ids]
    .sort((a, b) => a - b)
    .map((id) => ({
      ...readPackedSnapshot(db, id),
      id,
      replacedBy: readSnapshotSummary(db, id).replacedBy,
      overrides: readOverrides(db, id),
    }));
  const simulations = readSimulations(db, portfolioId)
    .reverse()
    .map((simulation) => ({ ...simulation, id: undefined, portfolioId: undefined }));
  return { name, underlying, createdAt, terms, synthetic, marked, snapshots, hedges, ledger, simulations };
}
