import { backtests } from './backtests.ts';
import { markets } from './markets.ts';
import { portfolios } from './portfolios.ts';
import { simulations } from './simulations.ts';
import { snapshots } from './snapshots.ts';

export const initial: string = [snapshots, markets, portfolios, simulations, backtests].join('\n');
