// Changes to contracts that the chains show and the ledger does not yet. They are only ever proposed.
import { daysBetween } from '../../dates.ts';
import { formatAmount, formatNumber } from '../../format.ts';
import type { Contract } from '../../instruments/contracts.ts';
import type { Series } from '../../market/snapshot.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate, Price } from '../../units.ts';
import type { Account } from '../ledger/account.ts';
import { changedContract, describeRatio } from '../ledger/contract-changes.ts';
import { type ContractChange, type Event, isContractChange } from '../ledger/ledger.ts';

export interface Notice {
  readonly change: ContractChange;
  readonly message: string;
}

export type ListedSeries = Pick<Series, 'root' | 'expiry' | 'expiresAt' | 'multiplier'>;

/** One day's chain, read only as far as it is asked. */
export interface ListedDay {
  readonly date: IsoDate;
  readonly statedSpot: Price | null;
  series(): readonly ListedSeries[];
  /** Rising; empty if that expiry is not listed. */
  strikes(expiry: IsoDate): readonly Price[];
}

/** `days` rise by date, and the account is that of `events`. Only a share can split. */
export function noticeChanges(
  events: readonly Event[],
  days: readonly ListedDay[],
  isShare: boolean,
  { positions }: Account,
): Notice[] {
  const held = positions.map(({ contract }) => contract);
  const split = isShare && held.length > 0 ? noticeSplit(events, days, held) : null;
  // After a split, the other differences are its own.
  if (split) return [split];
  const latest = days[days.length - 1];
  const bySeries = new Map(held.map((one) => [`${one.root} ${one.expiresAt} ${one.multiplier}`, one]));
  const notices = [...bySeries.values()].flatMap((contract) => {
    const isAsHeld = seriesOf(latest, contract)?.multiplier === contract.multiplier;
    if (isAsHeld || !latest.series().some(({ root }) => root === contract.root)) return [];
    const since = lastWordOn(contract, events);
    const life = days.slice(
      Math.max(
        0,
        days.findLastIndex(({ date }) => date <= since),
      ),
    );
    const notice = noticeMove(contract, life) ?? noticeLot(contract, life);
    return notice ? [notice] : [];
  });
  return [
    ...new Map(notices.map((notice) => [JSON.stringify({ ...notice.change, date: null }), notice])).values(),
  ];
}

/** The last day on which the ledger ruled on this contract's terms, or else its first. */
function lastWordOn(contract: Contract, events: readonly Event[]): IsoDate {
  const ruling = events.findLast((event) =>
    event.kind === 'redate'
      ? event.to.expiresAt === contract.expiresAt
      : isContractChange(event) && changedContract(contract, event) !== contract,
  );
  return (ruling ?? events[0]).date;
}

const seriesOf = (
  day: ListedDay,
  { root, expiry }: Pick<Contract, 'root' | 'expiry'>,
): ListedSeries | undefined => day.series().find((one) => one.root === root && one.expiry === expiry);

function noticeLot(contract: Contract, days: readonly ListedDay[]): Notice | null {
  const now = seriesOf(days[days.length - 1], contract);
  if (!now || now.multiplier === contract.multiplier) return null;
  const before = days.findLastIndex((day) => seriesOf(day, contract)?.multiplier === contract.multiplier);
  if (before < 0) return null;
  const { date } = days[before + 1];
  const { root, expiry, multiplier } = now;
  return {
    change: { kind: 'lot', date, root, expiry, multiplier },
    message: `The lot of ${root} ${expiry} went from ${formatAmount(contract.multiplier)} to ${formatAmount(multiplier)} by ${date}. Record the change, so that positions are counted in the new lot.`,
  };
}

/** Exchanges move an expiry around a holiday, or to another weekday. A whole week away is just the next weekly. */
const FURTHEST_MOVE_DAYS = 6;

function noticeMove(contract: Contract, days: readonly ListedDay[]): Notice | null {
  const at = days.findLastIndex((day) => day.date <= contract.expiry && seriesOf(day, contract));
  if (at < 0 || at === days.length - 1) return null;
  const [before, after] = [days[at], days[at + 1]];
  // A file of an expiry or two says nothing of those that it lacks.
  if (before.series().length < 2 || 2 * after.series().length <= before.series().length) return null;
  const successorOf = (old: Pick<Contract, 'root' | 'expiry'>): ListedSeries | undefined => {
    const gap = ({ expiry }: ListedSeries): number => Math.abs(daysBetween(old.expiry, expiry));
    const fresh = after
      .series()
      .filter((one) => one.root === old.root && gap(one) <= FURTHEST_MOVE_DAYS && !seriesOf(before, one));
    return minBy(fresh, gap);
  };
  const successor = successorOf(contract);
  // Once its own day has come, a series may simply have expired; only others that moved too can tell.
  const moved = (one: Pick<Contract, 'root' | 'expiry'>): boolean =>
    one.expiry > after.date && !seriesOf(after, one) && successorOf(one) !== undefined;
  if (!successor || !(moved(contract) || before.series().some(moved))) return null;
  const { root, expiry, expiresAt } = contract;
  return {
    change: {
      kind: 'redate',
      date: after.date < expiry ? after.date : expiry,
      from: { expiry, expiresAt },
      to: { expiry: successor.expiry, expiresAt: successor.expiresAt },
    },
    message: `The chain of ${after.date} lists ${root} ${successor.expiry} in place of ${expiry}: the expiry seems to have moved. Record the move; until then, those contracts are marked to the old date.`,
  };
}

const USUAL_RATIOS = [
  1.25,
  4 / 3,
  1.5,
  2,
  2.5,
  3,
  4,
  5,
  6,
  7,
  8,
  10,
  12,
  15,
  20,
  25,
  30,
  40,
  50,
  100,
].flatMap((ratio) => [ratio, 1 / ratio]);
const SMALLEST_JUMP = Math.log(1.18);

const logGap = (a: number, b: number): number => Math.abs(Math.log(a / b));

/** In a split the strikes go with spot. In a crash the old ones stay listed. */
function noticeSplit(
  events: readonly Event[],
  days: readonly ListedDay[],
  held: readonly Contract[],
): Notice | null {
  const expiry = held.reduce((last, one) => (one.expiry > last ? one.expiry : last), '');
  for (let i = 1; i < days.length; i++) {
    const [before, after] = [days[i - 1], days[i]];
    const jump = before.statedSpot && after.statedSpot ? before.statedSpot / after.statedSpot : null;
    if (jump !== null && logGap(jump, 1) < SMALLEST_JUMP) continue;
    if (events.some(({ kind, date }) => kind === 'split' && date > before.date && date <= after.date))
      continue;
    const common = after.series().filter((one) => seriesOf(before, one));
    const shown = minBy(common, (one) => Math.abs(daysBetween(one.expiry, expiry)))?.expiry;
    const [old, fresh] = [before, after].map((day) => (shown ? day.strikes(shown) : []));
    if (old.length === 0 || fresh.length === 0) continue;
    const [low, high] = [old[0] / fresh[0], old[old.length - 1] / fresh[fresh.length - 1]];
    const seen = jump ?? high;
    const followed = [low, high].every((end) => logGap(end, seen) < logGap(seen, 1) / 2);
    if (!followed || logGap(seen, 1) < SMALLEST_JUMP) continue;
    const ratio = minBy(
      USUAL_RATIOS,
      (usual) => logGap(usual, seen) + 2 * Math.min(logGap(usual, high), 0.1),
    )!;
    const spots = jump
      ? `Spot went from ${formatNumber(before.statedSpot)} to ${formatNumber(after.statedSpot)} by ${after.date}, and the strikes with it`
      : `Every strike was rescaled by ${after.date}`;
    return {
      change: { kind: 'split', date: after.date, ratio },
      message: `${spots}: it looks like a split, ${describeRatio(ratio)}. Record it; until then, P&L and Greeks from that day on are wrong.`,
    };
  }
  return null;
}
