import { formatSigned } from '#core/format.ts';
import { cellText } from '#core/results/columns.ts';
import { GAMMA_UNITS } from '#core/results/risk.ts';

export const signedPercent = (move: number): string => `${formatSigned(move * 100, 1)}%`;

export const gammaUnits = (gamma: number | null): string => cellText(gamma, GAMMA_UNITS);
