import { expect, test } from 'vitest';
import { cli } from '#test/support/cli.ts';

test('a failure names its flag and its cure, and carries both as data', async () => {
  const { run } = cli();
  const errorOf = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout).error;
  const [cost, missing] = [
    await errorOf('backtest', '--underlying', 'X', '--underlying-cost', '2'),
    await errorOf('track', 'nobody'),
  ];
  const problem = 'must be a decimal between 0 and 0.05: 0.0002 is two basis points';
  expect(cost).toEqual({
    code: 'bad-input',
    message: `--underlying-cost: ${problem}.`,
    faults: [{ field: ['underlyingCost'], problem, decimal: { given: 2, min: 0, max: 0.05 } }],
  });
  expect(missing).toEqual({
    code: 'not-found',
    message: 'There is no portfolio with the name "nobody". "spandesk list" lists those stored.',
    cures: [{ kind: 'list', of: 'portfolios' }],
  });
});
