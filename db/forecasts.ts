// The hedges whose simulation has been asked for and is not yet stored, so that a quit loses none.
import type { Database } from './database.ts';

export interface OwedForecast {
  readonly hedgeId: number;
  readonly portfolioId: number;
}

/** Belongs in the transaction that saves the hedge. */
export function oweForecast(db: Database, hedgeId: number): void {
  db.prepare('INSERT INTO owed_forecasts VALUES (?)').run(hedgeId);
}

/** Oldest first. */
export function owedForecasts(db: Database): OwedForecast[] {
  return db
    .prepare<[], OwedForecast>(
      `SELECT hedge_id AS hedgeId, portfolio_id AS portfolioId
       FROM owed_forecasts JOIN hedges ON hedges.id = hedge_id ORDER BY hedge_id`,
    )
    .all();
}

/** False if it was no longer owed. */
export function settleForecast(db: Database, hedgeId: number): boolean {
  return db.prepare('DELETE FROM owed_forecasts WHERE hedge_id = ?').run(hedgeId).changes > 0;
}
