import type { z } from 'zod';
import { backtestUseCases } from './backtest/use-cases.ts';
import { hedgeUseCases } from './hedge/use-cases.ts';
import { importUseCases } from './import/use-cases.ts';
import { labUseCases } from './lab/use-cases.ts';
import { marketUseCases } from './market/use-cases.ts';
import { outcomeUseCases } from './outcomes/use-cases.ts';
import { portfolioUseCases } from './portfolio/use-cases.ts';
import { reportUseCases } from './report/use-cases.ts';
import { riskUseCases } from './risk/use-cases.ts';
import { sampleUseCases } from './sample/use-cases.ts';
import { systemUseCases } from './system/use-cases.ts';
import type { CallOptions } from '../workers/job.ts';

export const useCases = {
  ...importUseCases,
  ...marketUseCases,
  ...sampleUseCases,
  ...hedgeUseCases,
  ...portfolioUseCases,
  ...outcomeUseCases,
  ...riskUseCases,
  ...backtestUseCases,
  ...labUseCases,
  ...reportUseCases,
  ...systemUseCases,
};

export type Channel = keyof typeof useCases;
export type WriteChannel = {
  [C in Channel]: (typeof useCases)[C] extends { writes: true } ? C : never;
}[Channel];
export type Input<C extends Channel> = z.input<(typeof useCases)[C]['input']>;
export type Output<C extends Channel> = Awaited<ReturnType<(typeof useCases)[C]['run']>>;

export type Call = <C extends Channel>(
  channel: C,
  input: Input<C>,
  options?: CallOptions,
) => Promise<Output<C>>;
