import { formatNumber, formatPercent } from '../format.ts';
import type { ModelParams } from './models.ts';

export function describeModel(model: ModelParams): string {
  const vol = `vol ${formatPercent(model.sigma)}`;
  switch (model.kind) {
    case 'black-scholes':
      return `Black-Scholes (${vol})`;
    case 'merton': {
      const size = `${formatPercent(model.jumpMean)} ± ${formatPercent(model.jumpStdev)}`;
      return `Merton (${vol}, ${formatNumber(model.jumpIntensity, 0, 2)} jumps a year of ${size})`;
    }
  }
}
