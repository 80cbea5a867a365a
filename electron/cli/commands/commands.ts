import type { CommandGroup } from '../session/command.ts';
import { backtestCommands } from './backtest.ts';
import { hedgeCommands } from './hedge.ts';
import { importCommands } from './import.ts';
import { labCommands } from './lab.ts';
import { marketCommands } from './market.ts';
import { portfolioCommands } from './portfolio.ts';
import { reportCommands } from './report.ts';
import { revalueCommands } from './revalue.ts';
import { riskCommands } from './risk.ts';
import { systemCommands } from './system.ts';

export const commandGroups: readonly CommandGroup[] = [
  importCommands,
  marketCommands,
  hedgeCommands,
  portfolioCommands,
  riskCommands,
  backtestCommands,
  labCommands,
  revalueCommands,
  reportCommands,
  systemCommands,
];
