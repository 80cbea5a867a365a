import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { commandGroups } from '#electron/cli/commands/commands.ts';
import { fields, publish } from '#electron/cli/json/fields.ts';
import { DeskCommand, type Result, type Run, type Session } from '#electron/cli/session/command.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { fieldsMet, tour } from './tour.ts';

function programOf(run: Run) {
  const program = new DeskCommand(run).exitOverride();
  for (const register of commandGroups) register(program);
  return program;
}

test('a field that is not named is not printed', () => {
  const value = { id: 1, cache: 2, legs: [{ price: 3, cache: 4 }], byMethod: { fit: { rmse: 5, cache: 6 } } };
  expect(publish(value, fields('id', { legs: 'price', byMethod: { '*': 'rmse' } }))).toEqual({
    id: 1,
    legs: [{ price: 3 }],
    byMethod: { fit: { rmse: 5 } },
  });
});

test('the tour leaves out no command but serve, which never ends', () => {
  const names = programOf(async () => {}).commands.map((command) => command.name());
  expect(new Set([...tour().map(([name]) => name), 'serve'])).toEqual(new Set(names));
});

// fields.txt was recorded from a release. Add a new field to it by hand; never take one out.
test('each command prints the released fields, with their types, and no others', async () => {
  const databaseFile = scratchDatabase();
  const desk = openTestDesk(databaseFile);
  onTestFinished(() => desk.close());
  // In one process, since starting one for each command would take several times as long.
  async function json(args: string[]) {
    let printed: Result | undefined;
    const print = (result: Result) => void (printed = result);
    const session = { call: desk.call, warn() {}, print, databaseFile } as unknown as Session;
    const run: Run = async (work) => print((await work(session)) ?? printed!);
    await programOf(run).parseAsync(args, { from: 'user' });
    return JSON.parse(JSON.stringify(printed!.json));
  }
  const released = readFileSync(new URL('fields.txt', import.meta.url), 'utf8');
  expect(await fieldsMet(json)).toEqual(released.trim().split(/\r?\n/));
});
