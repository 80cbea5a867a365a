import { parseFillSpec } from '#core/import/positions/fill-ref.ts';
import type { Input } from '../../desk/api.ts';
import { type CommandGroup, numberArgument, wholeNumberArgument } from '../session/command.ts';
import { riskText } from '../text/risk.ts';
import { publish } from '../json/fields.ts';
import { RISK } from '../json/risk.ts';

type RiskFlags = Pick<Input<'risk/survey'>, 'date' | 'replay' | 'breachDays'> &
  Partial<Record<'spot' | 'vol' | 'skew' | 'days', number>> & { legs?: boolean; trial?: string[] };

export const riskCommands: CommandGroup = (program) => {
  program
    .command('risk')
    .description('add up the Greeks, value at risk and margin of all portfolios, or of those named')
    .argument('[names...]')
    .option('--date <date>', "at the end of this day (default: each underlying's last)")
    .option('--legs', 'print each leg too')
    .option('--spot <move>', 'what if: a move in spot, as a decimal', numberArgument)
    .option('--vol <shift>', 'what if: added to every vol, as a decimal', numberArgument)
    .option('--skew <shift>', "what if: added to the 25-delta put's vol over the call's", numberArgument)
    .option('--days <count>', 'what if: calendar days from now', wholeNumberArgument(0, 36_500))
    .option('--trial <spec...>', 'show the risk before and after these fills, such as put:2800:2019-06-21:20')
    .option('--replay', 'replay the worst stored days and weeks')
    .option(
      '--breach-days <count>',
      'count breaches over this many stored days; 0 skips it (default: up to 250)',
      wholeNumberArgument(0, 100_000),
    )
    .usingWorker()
    .does(async ({ call }, names: string[], flags: RiskFlags) => {
      const { legs, spot, vol, skew, days, trial } = flags;
      const survey = await call('risk/survey', {
        ...flags,
        portfolios: names.length > 0 ? names : undefined,
        shift: { spotMove: spot, volShift: vol, skewShift: skew, days },
        trial: trial?.map(parseFillSpec),
      });
      const isShifted = [spot, vol, skew, days].some((flag) => flag !== undefined);
      return { json: publish(survey, RISK), text: riskText(survey, { legs, isShifted }) };
    });
};
