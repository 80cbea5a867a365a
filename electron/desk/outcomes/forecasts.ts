import { DeskError } from '#core/errors.ts';
import { DESK_SETTINGS, FORECAST_PATHS } from '#core/hedging/simulated/settings.ts';
import { owedForecasts, settleForecast } from '#db/forecasts.ts';
import { insertSimulation } from '#db/simulations.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { simulatePosition, startingPosition } from '../lab/simulate-portfolio.ts';
import { loadPortfolio, standingHedges } from '../portfolio/stored.ts';

interface Forecast {
  /** Null where none was owed any more, or none could be made. */
  readonly simulationId: number | null;
  readonly failure: string | null;
}

/** It starts from the hedge's own day, however late it is made. One that cannot be made is not tried again. */
export async function makeForecast(
  desk: DeskContext,
  { hedgeId }: { hedgeId: number },
  call: CallOptions,
): Promise<Store<Forecast>> {
  const { db } = desk;
  const without = (failure: string | null) => (): Forecast => {
    settleForecast(db, hedgeId);
    return { simulationId: null, failure };
  };
  const owed = owedForecasts(db).find((one) => one.hedgeId === hedgeId);
  const portfolio = owed && loadPortfolio(db, owed.portfolioId);
  if (!portfolio || !standingHedges(db, portfolio).some(({ id }) => id === hedgeId)) return without(null);
  try {
    const { position } = await startingPosition(desk, portfolio, { hedgeId }, { signal: call.signal });
    const simulation = await simulatePosition(
      desk,
      position,
      { ...DESK_SETTINGS, paths: FORECAST_PATHS },
      call,
    );
    return () => {
      // Another window may have stored it, or the portfolio may have gone, while the paths ran.
      const origin = { portfolioId: portfolio.id, hedgeId, createdAt: desk.now() };
      const simulationId = settleForecast(db, hedgeId) ? insertSimulation(db, origin, simulation) : null;
      return { simulationId, failure: null };
    };
  } catch (error) {
    if (!(error instanceof DeskError) || (error.code !== 'bad-input' && error.code !== 'numerical'))
      throw error;
    return without(`No forecast could be made for “${portfolio.name}”. ${error.message}`);
  }
}
