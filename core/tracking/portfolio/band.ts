import { z } from 'zod';
import { addDays, DAYS_PER_YEAR, daysBetween, yearsBetween } from '../../dates.ts';
import { standingAfter } from '../../hedging/positions.ts';
import type { BuiltHedge } from '../../hedging/ticket.ts';
import { withSpotAlone } from '../../market/dynamics/risk-model.ts';
import { movingBasketOf } from '../../risk/analysis.ts';
import { outlookOf } from '../../risk/outlook.ts';
import { SCENARIOS } from '../../risk/per-horizon.ts';
import { dateSchema, type Shape } from '../../schemas.ts';

export const bandPointSchema = z.object({
  date: dateSchema,
  /** The 5th and 95th percentiles of P&L since the ticket was filled, before costs, if spot alone moved the market. */
  p5: z.number(),
  p95: z.number(),
  /** The same in the whole risk model. */
  wideP5: z.number(),
  wideP95: z.number(),
});
export type BandPoint = Shape<typeof bandPointSchema>;

export type InceptionBand = readonly BandPoint[];

const POINTS = 12;

/** From the day the ticket is filled to its longest rung's expiry, with a point on each rung's. */
export function inceptionBand(hedge: BuiltHedge): InceptionBand {
  const { date, asOf, rungs } = hedge;
  const life = daysBetween(date, rungs[0].expiry);
  // Closer together early on, since the band opens like a square root.
  const days = Array.from({ length: POINTS }, (_, i) => Math.ceil(life * ((i + 1) / POINTS) ** 2));
  const horizons = new Map([
    ...days.map((day) => [addDays(date, day), day / DAYS_PER_YEAR] as const),
    ...rungs.map(({ expiry, expiresAt }) => [expiry, yearsBetween(asOf, expiresAt)] as const),
  ]);
  const basket = movingBasketOf(standingAfter(hedge));
  const spotAlone = { ...hedge, riskModel: withSpotAlone(hedge.riskModel) };
  const points = [...horizons]
    .sort(([, a], [, b]) => a - b)
    .map(([day, years]): BandPoint => {
      const [p5, p95] = outlookOf(spotAlone, years, SCENARIOS.quick).of(basket).band();
      const [wideP5, wideP95] = outlookOf(hedge, years).of(basket).band();
      return { date: day, p5, p95, wideP5, wideP95 };
    });
  return [{ date, p5: 0, p95: 0, wideP5: 0, wideP95: 0 }, ...points];
}
