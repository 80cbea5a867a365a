import { formatCount } from '#core/format.ts';
import type { Selection } from '#core/market/calibration.ts';
import type { OverrideChange } from '#core/market/overrides.ts';
import { chainText, overridesText } from '../text/chain.ts';
import { type CommandGroup, listArgument, numberArgument, numberListArgument } from '../session/command.ts';
import { fields, publish } from '../json/fields.ts';
import { CHAIN, OVERRIDES } from '../json/market.ts';

interface ChainFlags {
  quotes?: string;
  fitRoot?: string;
  fitExpiries?: string[];
  fitYears?: Selection['years'];
  fitMoneyness?: Selection['moneyness'];
}

type OverrideFlags = { [Name in keyof OverrideChange]: OverrideChange[Name] | 'auto' };

const figureOrAuto = (text: string): number | 'auto' => (text === 'auto' ? text : numberArgument(text));

export const marketCommands: CommandGroup = (program) => {
  program
    .command('chain')
    .description("show a snapshot's forwards, discount factors, implied vols, model fits and arbitrage flags")
    .argument('<id>', 'the snapshot', numberArgument)
    .option('--quotes <expiry>', "also list this expiry's quotes (--json always holds them all)")
    .option('--fit-root <root>', 'fit the models to this root only')
    .option('--fit-expiries <dates>', 'fit them to these expiries: D1,D2,…', listArgument)
    .option(
      '--fit-years <range>',
      'fit them to expiries in this range of years, such as 0.05,1.4',
      numberListArgument,
    )
    .option(
      '--fit-moneyness <range>',
      'fit them to strikes in this range of the forward, such as 0.7,1.2',
      numberListArgument,
    )
    .does(async ({ call, warn }, snapshotId: number, flags: ChainFlags) => {
      const selection = {
        root: flags.fitRoot,
        expiries: flags.fitExpiries,
        years: flags.fitYears,
        moneyness: flags.fitMoneyness,
      };
      const chosen = Object.values(selection).some((value) => value !== undefined);
      const chain = await call('market/chain', { snapshotId, selection: chosen ? selection : undefined });
      for (const warning of chain.warnings) warn(warning);
      const reaches = chain.expiries.map(({ reach }) => reach);
      return { json: publish({ ...chain, reaches }, CHAIN), text: chainText(chain, flags.quotes) };
    });

  program
    .command('override')
    .description('set a spot, rate, forward or discount factor by hand; "auto" goes back to the implied one')
    .argument('<id>', 'the snapshot', numberArgument)
    .option('--spot <price>', 'the spot', figureOrAuto)
    .option('--rate <decimal>', 'one interest rate for all expiries, continuously compounded', figureOrAuto)
    .option('--expiry <date>', 'the expiry that --forward and --discount apply to')
    .option('--root <root>', 'only this root of that expiry')
    .option('--forward <price>', "that expiry's forward", figureOrAuto)
    .option('--discount <factor>', "that expiry's discount factor", figureOrAuto)
    .option('--reset', 'first clear every override')
    .does(async ({ call, warn }, snapshotId: number, flags: OverrideFlags) => {
      const change: OverrideChange = Object.fromEntries(
        Object.entries(flags).map(([name, value]) => [name, value === 'auto' ? null : value]),
      );
      const { warnings = [], ...overrides } = await call('market/override', { snapshotId, ...change });
      warnings.forEach(warn);
      return {
        json: publish(
          { snapshotId, overrides, warnings },
          fields('snapshotId warnings', { overrides: OVERRIDES }),
        ),
        text: overridesText(overrides),
      };
    });

  program
    .command('sample')
    .description('store a generated chain on a made-up index, DEMO')
    .option('--history', 'store all 14 months of weekly chains, for tracking and backtests')
    .does(async ({ call }, { history }: { history?: boolean }) => {
      const stored = await call('sample/load', { history });
      const text = `Stored ${formatCount(stored.snapshotIds.length, 'synthetic DEMO chain')}. See it with "spandesk chain ${stored.snapshotId}".`;
      return { json: publish(stored, 'snapshotId snapshotIds'), text };
    });
};
