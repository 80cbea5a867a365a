// Printed figures are found by a case's numbers, not by its preset, so that an edited case never shows them.
import type { Printed, PrintedErrors } from '../cases/result.ts';
import { type LabSpec, labSpecSchema } from '../cases/spec.ts';
import { sweepCases } from '../cases/sweep.ts';
import { BLACK_SCHOLES_PRESETS } from './black-scholes.ts';
import { MERTON_PRESETS } from './merton.ts';
import { type PaperPreset, SIMULATION, STATISTICS } from './preset.ts';

interface PrintedCase {
  readonly preset: PaperPreset;
  readonly row: number;
}

let printedCases: Map<string, PrintedCase[]> | undefined;

export function printedFor(spec: LabSpec, method: string, edl: number): Printed | null {
  if (method === 'gq2' && spec.innerRule !== 'paper') return null;
  printedCases ??= indexCases();
  let printed: Printed = { edl: null, pdl: null, errors: [] };
  for (const { preset, row } of printedCases.get(keyOf(spec)) ?? []) {
    const column = preset.spec.methods.indexOf(method);
    if (column < 0) continue;
    const figures = preset.printedEdl?.[row].split(' ');
    if (figures)
      printed = {
        ...printed,
        ...atTimeZero(figures[column], method === 'gq2' ? figures[column + 1] : null, edl),
      };
    if (preset.printedErrors && simulatesAsThePaper(spec))
      printed = { ...printed, errors: errorsOf(preset, row, column) };
  }
  return printed.edl || printed.errors.length > 0 ? printed : null;
}

function indexCases(): Map<string, PrintedCase[]> {
  const cases = [...BLACK_SCHOLES_PRESETS, ...MERTON_PRESETS]
    .filter((preset) => preset.printedEdl ?? preset.printedErrors)
    .flatMap((preset) =>
      sweepCases(labSpecSchema.parse(preset.spec)).map(({ spec, row }) => ({
        preset,
        row,
        key: keyOf(spec),
      })),
    );
  return Map.groupBy(cases, (each) => each.key);
}

function keyOf({ model, spot, target, rungs }: LabSpec): string {
  const numbers = rungs.map(({ maturity, minStrike, maxStrike, nodes }) => [
    maturity,
    minStrike,
    maxStrike,
    nodes,
  ]);
  return JSON.stringify(
    [Object.entries(model).sort(), spot, Object.entries(target).sort(), numbers],
    (_key, value: unknown) => (typeof value === 'number' ? value.toPrecision(9) : value),
  );
}

function simulatesAsThePaper({ simulation }: LabSpec): boolean {
  if (!simulation) return false;
  const { stepsPerYear, drift, rebalanceEvery, world, costs } = simulation;
  const frictionless = !costs?.options && !costs?.underlying;
  return (
    stepsPerYear === SIMULATION.stepsPerYear &&
    drift === SIMULATION.drift &&
    rebalanceEvery === 1 &&
    !world &&
    frictionless
  );
}

function atTimeZero(edlText: string, pdlText: string | null, edl: number): Pick<Printed, 'edl' | 'pdl'> {
  const value = -Number(edlText);
  const decimals = edlText.split('.')[1].length;
  return {
    edl: { value, decimals, agrees: Math.abs(edl - value) <= 10 ** -decimals },
    pdl: pdlText === null ? null : Number(`${pdlText}e-2`),
  };
}

function errorsOf({ printedErrors = [] }: PaperPreset, row: number, column: number): PrintedErrors[] {
  return printedErrors
    .filter((table) => table.row === row)
    .map(({ time, lines }) => {
      const figures = lines.map((line, i) => [STATISTICS[i], Number(line.split(' ')[column])]);
      return { time, ...Object.fromEntries(figures) } as PrintedErrors;
    });
}
