import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { commandGroups } from '#electron/cli/commands/commands.ts';
import { DeskCommand } from '#electron/cli/session/command.ts';

const manual = readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
const program = new DeskCommand(async () => {});
for (const register of commandGroups) register(program);

/** The row of each command, by its name. */
const rows = new Map([...manual.matchAll(/^\| `([a-z][a-z-]*).*/gm)].map(([row, name]) => [name, row]));

/** A row, with the rows and the table of flags that it refers to. */
function textFor(name: string): string {
  const row = rows.get(name) ?? '';
  const borrowed = /those of `([a-z-]+)`/i.exec(row)?.[1];
  const table = manual.split('\n\n').find((block) => block.startsWith(`| Flags of \`${name}\``));
  return row + (borrowed ? textFor(borrowed) : '') + (table ?? '');
}

it('docs/cli.md has a row for every command, and for no other', () => {
  expect([...rows.keys()].sort()).toEqual(program.commands.map((command) => command.name()).sort());
});

it("docs/cli.md names each command's flags, and no others", () => {
  const documented = (name: string) => [...new Set(textFor(name).match(/(?<=`)--[a-z\d-]+/g))].sort();
  const byCommand = (flags: (command: Command) => unknown) =>
    Object.fromEntries(program.commands.map((command) => [command.name(), flags(command)]));
  expect(byCommand((command) => documented(command.name()))).toEqual(
    byCommand(({ options }) => options.map(({ long }) => long).sort()),
  );
});
