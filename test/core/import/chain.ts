import { daysBetween } from '#core/dates.ts';
import { blackPrice } from '#core/models/black.ts';

export interface ChainSpec {
  date: string;
  spot: number;
  step: number;
  expiries: string[];
  strikes?: number;
}

const cents = (value: number) => Math.round(value * 100) / 100;

/** Black prices at 20% vol and no interest, by expiry, then strike, the call first. */
export function contractsOf({ date, spot, step, expiries, strikes = 5 }: ChainSpec) {
  return expiries.flatMap((expiry) =>
    Array.from({ length: strikes }, (_, i) => (Math.round(spot / step) + i - (strikes >> 1)) * step).flatMap(
      (strike, i) => {
        const deviation = 0.2 * Math.sqrt(Math.max(0, daysBetween(date, expiry)) / 365);
        return (['call', 'put'] as const).map((type) => {
          const mid = cents(Math.max(0.5, blackPrice(type, spot, strike, deviation)));
          return {
            date,
            spot,
            expiry,
            strike,
            type,
            mid,
            bid: cents(mid - 0.25),
            ask: cents(mid + 0.25),
            volume: 10 + i,
            right: type === 'call' ? 'C' : 'P',
          };
        });
      },
    ),
  );
}

export type Contract = ReturnType<typeof contractsOf>[number];

export function pairsOf(contracts: Contract[]) {
  return contracts.flatMap((call, i) => (i % 2 === 0 ? [[call, contracts[i + 1]]] : []));
}

/** Spells an ISO date by a pattern of YYYY, YY, MON, Mon, MM, DD and Day. */
export function spell(date: string, pattern: string) {
  const [day, , month] = new Date(date).toUTCString().split(/,? /);
  const parts = {
    YYYY: date.slice(0, 4),
    YY: date.slice(2, 4),
    MON: month.toUpperCase(),
    Mon: month,
    MM: date.slice(5, 7),
    DD: date.slice(8),
    Day: day,
  };
  return pattern.replace(/YYYY|YY|MON|Mon|MM|DD|Day/g, (part) => parts[part as keyof typeof parts]);
}

export const occ = (root: string, { expiry, right, strike }: Contract) =>
  `${root}${spell(expiry, 'YYMMDD')}${right}${String(strike * 1000).padStart(8, '0')}`;

export const lines = (...rows: (string | string[])[]) => `${rows.flat().join('\n')}\n`;

export const SPX: ChainSpec = {
  date: '2024-03-14',
  spot: 5150.48,
  step: 50,
  expiries: ['2024-06-21', '2024-12-20'],
};
export const NIFTY: ChainSpec = {
  date: '2024-03-14',
  spot: 22146.65,
  step: 100,
  expiries: ['2024-04-25', '2024-06-27'],
};
export const BTC: ChainSpec = {
  date: '2024-03-14',
  spot: 71250.5,
  step: 2000,
  expiries: ['2024-06-28', '2024-12-27'],
};

export const TABLE_HEADER = 'underlying,date,expiry,type,strike,bid,ask,volume,spot';

export const tableRow = (c: Contract, underlying = 'SPX') =>
  [underlying, c.date, c.expiry, c.type, c.strike, c.bid, c.ask, c.volume, c.spot].join(',');

/** The plainest long table. */
export const plainTable = (contracts = contractsOf(SPX), underlying = 'SPX') =>
  lines(
    TABLE_HEADER,
    contracts.map((c) => tableRow(c, underlying)),
  );
