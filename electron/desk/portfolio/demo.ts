import { addDays } from '#core/dates.ts';
import { badInput } from '#core/errors.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { sampleDates } from '#core/market/sample/history.ts';
import type { IsoDate } from '#core/units.ts';
import { type Database, inTransaction } from '#db/database.ts';
import { listPortfolios } from '#db/portfolios.ts';
import { listSnapshots } from '#db/snapshots.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { Store } from '../context/writer.ts';
import { loadMarket } from '../market/markets.ts';
import { storeSample } from '../sample/store-sample.ts';
import type { DeskContext } from '../context/use-case.ts';
import { loadPortfolio } from './stored.ts';
import { openPortfolio } from './trading.ts';

const NAME = 'Sample portfolio';

const NEARER = '2025-11-21';

/** The nearer rung always has a leg to settle, and leaves room for a roll. With no future, each expiry is one step. */
const HEDGE = {
  method: 'fit',
  rungs: [{ expiry: '2026-03-20', minStrike: 4700, maxStrike: 5300 }, { expiry: NEARER }],
  pinned: [{ type: 'put', strike: 4400, expiry: NEARER, quantity: 10 }],
  deltaIn: 'synthetic',
};

/** Opens a hedge on the sample's first day and stores the history up to two weeks before its first expiry. */
export async function openDemo(
  desk: DeskContext,
  call: CallOptions,
): Promise<Store<{ portfolioId: number }>> {
  const taken = new Set(listPortfolios(desk.db).map((portfolio) => portfolio.name));
  let name = NAME;
  for (let copy = 2; taken.has(name); copy++) name = `${NAME} ${copy}`;

  const until = addDays(NEARER, -14);
  const underlying = indexNotPast(desk.db, until);
  // A hedge is built on a stored chain, and this one does no harm alone.
  const [snapshotId] = inTransaction(
    desk.db,
    await storeSample(desk, sampleDates().slice(0, 1), call, underlying),
  );
  const { target } = await desk.jobs.run('hedge/choices', [await loadMarket(desk, snapshotId, call)], call);
  const request = hedgeRequestSchema.parse({ targets: [target], ...HEDGE });
  const open = await openPortfolio(
    desk,
    { name, snapshotId, request, premiums: [], forecast: true, ask: false },
    call,
  );
  const storeDays = await storeSample(
    desk,
    sampleDates().filter((date) => date <= until),
    call,
    underlying,
  );
  return () => {
    storeDays();
    return { portfolioId: open().portfolioId };
  };
}

/** A portfolio lives on its chains' clock, so once DEMO's have gone further, a sample needs an index of its own. */
function indexNotPast(db: Database, until: IsoDate): string {
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? 'DEMO' : `DEMO${copy}`;
    if (listSnapshots(db, name).every(({ date, synthetic }) => synthetic && date <= until)) return name;
  }
}

/** Stores the sample's history up to the portfolio's next expiry. */
export async function advanceDemo(
  desk: DeskContext,
  key: number | string,
  call: CallOptions,
): Promise<Store<{ date: IsoDate }>> {
  const { schedule, synthetic, today, underlying } = loadPortfolio(desk.db, key);
  const until = schedule.expiries.at(0)?.expiry;
  const dates = sampleDates().filter((date) => date > today && until !== undefined && date <= until);
  if (!synthetic || dates.length === 0)
    throw badInput(
      'The sample has no further days for this portfolio. Settle on an entered price, or close it.',
    );
  const storeDays = await storeSample(desk, dates, call, underlying);
  return () => {
    storeDays();
    return { date: loadPortfolio(desk.db, key).today };
  };
}
