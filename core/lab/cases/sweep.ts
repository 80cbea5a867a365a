import { badInput } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { linspace } from '../../math/arrays.ts';
import { parseInput } from '../../schemas.ts';
import type { LabCase } from './result.ts';
import {
  type LabRung,
  type LabSpec,
  MAX_CASES,
  type Parameter,
  type SweepAxis,
  type Variation,
  variationSchema,
} from './spec.ts';

export interface ParameterName {
  readonly symbol: string;
  /** With its unit. */
  readonly label: string;
}

export const PARAMETER_NAMES: Readonly<Record<Parameter, ParameterName>> = {
  nodes: { symbol: 'N', label: 'Nodes on each rung, N' },
  u1: { symbol: 'u1', label: 'Longer expiry, u1, years' },
  u2: { symbol: 'u2', label: 'Nearer expiry, u2, years' },
  u2Share: { symbol: 'u2/u1', label: 'Nearer expiry as a share of the longer, u2/u1' },
  minStrike1: { symbol: 'K11', label: 'Lowest strike at u1, K11' },
  maxStrike1: { symbol: 'K12', label: 'Highest strike at u1, K12' },
  minStrike2: { symbol: 'K21', label: 'Lowest strike at u2, K21' },
  maxStrike2: { symbol: 'K22', label: 'Highest strike at u2, K22' },
  sigma: { symbol: 'σ', label: 'Diffusion vol, σ, decimal' },
  jumpIntensity: { symbol: 'λ', label: 'Jumps a year, λ' },
  jumpMean: { symbol: 'μ_j', label: 'Mean jump in log price, μ_j' },
  jumpStdev: { symbol: 'σ_j', label: 'Jump deviation in log price, σ_j' },
  volOfVol: { symbol: 'ξ', label: "The world's vol of vol, ξ" },
  correlation: { symbol: 'ρ', label: "The world's correlation of spot and variance, ρ" },
  reversion: { symbol: 'κ', label: "The world's reversion of variance, κ, a year" },
};

export interface SweepCase extends Pick<LabCase, 'label' | 'row' | 'x' | 'variation'> {
  readonly spec: LabSpec;
}

export function sweepCases(spec: LabSpec): SweepCase[] {
  const { rows = [{}], along } = spec.sweep ?? {};
  const axis = along ? axisPoints(along) : [null];
  if (rows.length * axis.length > MAX_CASES) {
    throw badInput(
      `The sweep has ${rows.length * axis.length} cases; the limit is ${MAX_CASES}. Take fewer points.`,
    );
  }
  return rows.flatMap((changes, row) =>
    axis.map((x) => {
      const variation = along ? parseInput(variationSchema, { ...changes, [along.parameter]: x }) : changes;
      return { label: describe(changes), row, x, variation, spec: varied(spec, variation) };
    }),
  );
}

function axisPoints({ parameter, from, to, points }: SweepAxis): number[] {
  const values = linspace(from, to, points).map((value) => Number(value.toPrecision(12)));
  return [...new Set(parameter === 'nodes' ? values.map(Math.round) : values)];
}

export function describe(variation: Variation): string {
  const { innerRule, ...numbers } = variation;
  const parts = Object.entries(PARAMETER_NAMES).flatMap(([key, { symbol }]) => {
    const value = numbers[key as Parameter];
    return value === undefined ? [] : [`${symbol} ${formatNumber(value, 0, 4)}`];
  });
  return [...parts, ...(innerRule ? [`${innerRule} rule`] : [])]
    .join(', ')
    .replace(/K(\d)1 (\S+), K(?:\1)2 (\S+?)(?=, |$)/g, 'u$1 strikes $2–$3');
}

function varied(spec: LabSpec, variation: Variation): LabSpec {
  const { nodes, u1, u2, u2Share, minStrike1, maxStrike1, minStrike2, maxStrike2, innerRule } = variation;
  if (spec.rungs.length < 2 && (u2 ?? u2Share ?? minStrike2 ?? maxStrike2) !== undefined) {
    throw badInput('The sweep changes the second rung, but there is only one. Add a rung.');
  }
  if (u2 !== undefined && u2Share !== undefined)
    throw badInput('The sweep gives both u2 and u2Share. Keep one.');
  const nearer = u2Share === undefined ? u2 : u2Share * (u1 ?? spec.rungs[0].maturity);
  const changes: Partial<LabRung>[] = [
    { maturity: u1, minStrike: minStrike1, maxStrike: maxStrike1 },
    { maturity: nearer, minStrike: minStrike2, maxStrike: maxStrike2 },
  ];
  return {
    ...spec,
    sweep: undefined,
    innerRule: innerRule ?? spec.innerRule,
    model: variedModel(spec, variation),
    simulation: variedSimulation(spec, variation),
    rungs: spec.rungs.map((rung, i) => overridden(rung, { ...changes[i], nodes })),
  };
}

function variedSimulation(
  { simulation }: LabSpec,
  { volOfVol, correlation, reversion }: Variation,
): LabSpec['simulation'] {
  if ((volOfVol ?? correlation ?? reversion) === undefined) return simulation;
  if (simulation?.world?.kind !== 'heston') {
    throw badInput(
      'Only a Heston world has a vol of vol, a correlation and a reversion to sweep. Simulate in one, or take them out of the sweep.',
    );
  }
  return { ...simulation, world: overridden(simulation.world, { volOfVol, correlation, reversion }) };
}

function variedModel(
  { model, sweep }: LabSpec,
  { sigma, jumpIntensity, jumpMean, jumpStdev }: Variation,
): LabSpec['model'] {
  const totalVol = sweep?.totalVol;
  if (model.kind !== 'merton') {
    if ((jumpIntensity ?? jumpMean ?? jumpStdev ?? totalVol) === undefined)
      return overridden(model, { sigma });
    throw badInput(
      'Only the Merton model has jumps to sweep. Choose it, or take the jumps and total vol out of the sweep.',
    );
  }
  const changed = overridden(model, { sigma, jumpIntensity, jumpMean, jumpStdev });
  if (totalVol === undefined) return changed;
  if (sigma !== undefined)
    throw badInput('A fixed total vol sets σ, so the sweep cannot set it too. Keep one.');
  const jumpVariance = changed.jumpIntensity * (changed.jumpMean ** 2 + changed.jumpStdev ** 2);
  const remaining = Math.sqrt(totalVol ** 2 - jumpVariance);
  if (!variationSchema.safeParse({ sigma: remaining }).success) {
    const jumps = describe({
      jumpIntensity: changed.jumpIntensity,
      jumpMean: changed.jumpMean,
      jumpStdev: changed.jumpStdev,
    });
    throw badInput(
      `With ${jumps}, jumps alone have a vol of ${formatNumber(Math.sqrt(jumpVariance), 4)}, which leaves no ` +
        `diffusion within the total of ${totalVol}. Narrow the sweep, or raise the total.`,
    );
  }
  return { ...changed, sigma: remaining };
}

function overridden<T extends object>(base: T, changes: Partial<T>): T {
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  };
}
