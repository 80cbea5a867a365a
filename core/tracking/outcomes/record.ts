// How often forecasts have held.
import type { StoredRun } from './assumed.ts';
import type { Outcome } from './judge.ts';

const isMoving = ({ settings }: Pick<StoredRun, 'settings'>): boolean => settings.world?.kind === 'market';

/** One for each day and hedge in force, so that running it again adds no vote: the newest, in the moving market if any is. */
export function runsThatCount<Run extends StoredRun>(
  newestFirst: readonly Run[],
  hedgeIds: readonly number[],
): Run[] {
  const standing = newestFirst.filter(({ hedgeId }) => hedgeId === null || hedgeIds.includes(hedgeId));
  const byStart = Map.groupBy(standing, ({ date, hedgeId }) => `${date} ${hedgeId}`);
  return [...byStart.values()].map((runs) => runs.find(isMoving) ?? runs[0]);
}

/** Made-up prices are never counted with real ones, nor a model's world with the moving market. */
export interface Tally {
  readonly synthetic: boolean;
  readonly moving: boolean;
  readonly judged: number;
  readonly held: number;
  /** Those that did worse than the forecast's 5%. */
  readonly worse: number;
}

export function tally(all: readonly { run: StoredRun; horizons: readonly Outcome[] }[]): Tally[] {
  const groups = Map.groupBy(all, ({ run }) => `${run.synthetic} ${isMoving(run)}`);
  return [...groups.values()].flatMap((group) => {
    const judged = group.flatMap(({ horizons }) => horizons.flatMap(({ verdict }) => verdict ?? []));
    if (judged.length === 0) return [];
    return {
      synthetic: group[0].run.synthetic,
      moving: isMoving(group[0].run),
      judged: judged.length,
      held: judged.filter((verdict) => verdict === 'held').length,
      worse: judged.filter((verdict) => verdict === 'worse').length,
    };
  });
}
