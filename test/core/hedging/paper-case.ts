import { linspace } from '#core/math/arrays.ts';
import { flatCarry } from '#core/models/carry.ts';
import { createModel } from '#core/models/models.ts';

export const MODELS = {
  'Black-Scholes': { params: { kind: 'black-scholes', sigma: 0.27 }, carry: flatCarry(0.06, 0) },
  Merton: {
    params: { kind: 'merton', sigma: 0.14, jumpIntensity: 2, jumpMean: -0.1, jumpStdev: 0.13 },
    carry: flatCarry(0.06, 0.02),
  },
} as const;

export function listedRung(maturity: number, minStrike: number, maxStrike: number, step = 5) {
  return {
    maturity,
    minStrike,
    maxStrike,
    strikes: linspace(minStrike, maxStrike, (maxStrike - minStrike) / step + 1),
  };
}

/** The paper's one-year call, with strikes listed every 5. */
export function paperCase(name: keyof typeof MODELS = 'Black-Scholes', changes = {}) {
  return {
    model: createModel(MODELS[name].params, MODELS[name].carry),
    spot: 100,
    targets: [{ type: 'call', strike: 100, maturity: 1, weight: 1 }],
    rungs: [listedRung(40 / 252, 80, 120), listedRung(21 / 252, 60, 120)],
    ...changes,
  };
}
