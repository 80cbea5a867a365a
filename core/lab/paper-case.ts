// A hedge on a real chain, as one of the paper's cases.
import { badInput, unlessRefused } from '../errors.ts';
import type { Setup } from '../hedging/plan/setup.ts';
import type { Monitor } from '../monitor.ts';
import { parseInput } from '../schemas.ts';
import type { LabHedge } from './cases/result.ts';
import { type LabSpec, labSpecSchema } from './cases/spec.ts';
import { startExperiment } from './experiment.ts';

export interface PaperCase {
  /** Null, with no `hedges`, where the Lab cannot take the case. `note` then says why. */
  readonly spec: LabSpec | null;
  readonly hedges: readonly Pick<LabHedge, 'method' | 'edl' | 'pdl'>[];
  readonly note?: string;
}

export interface PaperLoss {
  readonly edl: number | null;
  readonly pdl: number | null;
}

export function paperLoss({ hedges }: PaperCase, method: string | null): PaperLoss {
  const { edl = null, pdl = null } = hedges.find((hedge) => hedge.method === method) ?? {};
  return { edl, pdl };
}

export function paperCaseOf(setup: Setup, methods: readonly string[], monitor: Monitor): PaperCase {
  return unlessRefused(
    (): PaperCase => {
      const spec = specOf(setup, methods);
      const checkCancelled = (): void => monitor.checkCancelled();
      const [{ hedges }] = startExperiment(spec, { progress: checkCancelled, checkCancelled }).result.cases;
      return { spec, hedges: hedges.map(({ method, edl, pdl }) => ({ method, edl, pdl })) };
    },
    ({ message }) => ({ spec: null, hedges: [], note: `No EDL or PDL. ${message}` }),
  );
}

/** The Lab has one rate and one yield: those that give the target its own forward and discount factor. */
function specOf({ market: { spot }, spanned, model, problem }: Setup, methods: readonly string[]): LabSpec {
  if (spanned.length > 1)
    throw badInput('The paper defines them for one option, so hedge a line alone to see its own.');
  const [{ type, strike, mark }] = spanned;
  const rate = -Math.log(mark.discount) / mark.years;
  const dividendYield = rate - Math.log(mark.forward / spot) / mark.years;
  return parseInput(labSpecSchema, {
    model: { ...model, rate, dividendYield },
    spot,
    target: { type, strike, maturity: mark.years },
    methods,
    rungs: problem.rungs.map(({ maturity, minStrike, maxStrike, nodes }) => ({
      maturity,
      minStrike,
      maxStrike,
      nodes,
    })),
  });
}
