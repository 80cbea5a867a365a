// What the stored days say about a position's risk.
import type { PackedMarket } from '#core/market/packed-market.ts';
import type { PastDay, Replay } from '#core/risk/totals/replay.ts';
import { contractsOn } from '#core/tracking/marks/observation.ts';
import { type Breaches, countBreaches, type TestedDay } from '#core/tracking/risk/breaches.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withRecent } from '../dynamics/earlier.ts';
import { type Day, lastMarket } from '../market/days.ts';
import type { PricedGroup } from './selection.ts';

const DAYS_A_JOB = 10;
const PROGRESS_EVERY = 50;

export async function replayHistory(
  desk: DeskContext,
  { market, ledgers, date, days }: PricedGroup,
  { signal, onProgress }: CallOptions,
): Promise<Replay> {
  const read = async (day: Day): Promise<PastDay[]> => {
    const past = (await lastMarket(desk, [day], { signal }, []))?.market;
    return past ? [{ date: day.date, spot: past.fit.spot, smiles: past.fit.smiles }] : [];
  };
  const history = await mapLimited(days, desk.jobs.size + 1, read, (count) => {
    if (count % PROGRESS_EVERY === 0)
      onProgress?.({ fraction: count / days.length, label: `Reading day ${count} of ${days.length}` });
  });
  return desk.jobs.run('risk/replay', [market, ledgers, date, history.flat()], { signal });
}

/** Over the last `count` stored days. Each is judged by the model as it stood on the day before. */
export async function testHistory(
  desk: DeskContext,
  group: PricedGroup,
  count: number,
  { signal, onProgress }: CallOptions,
): Promise<Breaches> {
  const [opened] = group.ledgers.map(({ events }) => events[0].date).sort();
  const days = group.days.filter(({ date }) => date >= opened).slice(-count - 1);
  // Each run ends on the day that the next begins with.
  const runs = Array.from({ length: Math.ceil(Math.max(0, days.length - 1) / DAYS_A_JOB) }, (_, i) =>
    days.slice(i * DAYS_A_JOB, (i + 1) * DAYS_A_JOB + 1),
  );
  const test = async (run: readonly Day[]): Promise<TestedDay[]> => {
    const held = group.ledgers.flatMap(({ events }) => run.flatMap(({ date }) => contractsOn(events, date)));
    const expiries = [...new Set(held.map(({ expiry }) => expiry))];
    const markets: PackedMarket[] = [];
    for (const day of run) {
      const market = (await lastMarket(desk, [day], { signal }, expiries))?.market;
      if (market) markets.push(await withRecent(desk, market, group.days, { signal }));
    }
    return desk.jobs.run('risk/test-days', [markets, group.ledgers], { signal, background: true });
  };
  const tested = await mapLimited(runs, desk.jobs.size, test, (done) =>
    onProgress?.({ fraction: done / runs.length, label: `Testing the value at risk of ${group.underlying}` }),
  );
  return countBreaches(tested.flat());
}
