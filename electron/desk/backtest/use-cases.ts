import { z } from 'zod';
import { backtestRuleSchema } from '#core/backtest/rule.ts';
import { deleteBacktest, listBacktests, readBacktest, readBacktestHedge } from '#db/backtests.ts';
import { byId, noInput, useCase } from '../context/use-case.ts';
import { thenRead, writer } from '../context/writer.ts';
import { estimateRun } from './plan.ts';
import { runBacktest } from './run-backtest.ts';

export const backtestUseCases = {
  'backtest/estimate': useCase(backtestRuleSchema, estimateRun),
  'backtest/run': thenRead(writer(backtestRuleSchema, runBacktest), ({ db }, id) => readBacktest(db, id)),
  'backtest/list': useCase(noInput, ({ db }) => listBacktests(db)),
  'backtest/read': useCase(byId, ({ db }, { id }) => readBacktest(db, id)),
  /** `index` is the hedge's place in the backtest's `hedges`, from 0. */
  'backtest/hedge': useCase(byId.extend({ index: z.number().int().min(0) }), ({ db }, { id, index }) =>
    readBacktestHedge(db, id, index),
  ),
  'backtest/delete': writer(byId, ({ db }, { id }) => () => {
    deleteBacktest(db, id);
    return { id };
  }),
};
