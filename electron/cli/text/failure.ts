// An error in the command's own terms: flags and other commands.
import type { Command, Option } from 'commander';
import { type Cure, type ErrorRecord, type FieldPath, faultsText, pathText } from '#core/errors.ts';

/** Fields whose flag has another name. */
const FLAG_OF = new Map([
  ['sigma', 'vol'],
  ['feePerContract', 'fee'],
  ['snapshotId', 'snapshot'],
  ['pinned', 'pin'],
  ['banned', 'ban'],
  ['premiums', 'premium'],
  ['future.multiplier', 'futureSize'],
  ['future.root', 'futureRoot'],
  ['spotMove', 'spot'],
  ['volShift', 'vol'],
  ['skewShift', 'skew'],
  ['mapping', 'map'],
]);

const LISTED_BY = {
  snapshots: 'snapshots',
  portfolios: 'list',
  simulations: 'simulations NAME',
  backtests: 'backtests',
  labRuns: 'lab-runs',
};

const forShell = (text: string): string =>
  /^[\p{L}\d_.=-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** The flags that could have filled `field`. Outermost first, so that a rung's expiry is laid to --rungs, not --expiry. */
export function flagsOf(field: FieldPath, command: Command): Option[] {
  const keys = field.filter((key) => typeof key === 'string');
  const names = keys.flatMap((key, i) => [FLAG_OF.get(keys.slice(i).join('.')), FLAG_OF.get(key) ?? key]);
  const options = [...command.options, ...(command.parent?.options ?? [])];
  return names.flatMap((name) => options.filter((option) => option.attributeName() === name));
}

export function failureText({ message, faults, cures = [] }: ErrorRecord, command: Command): string {
  const isGiven = (flag: Option): boolean => command.getOptionValueSource(flag.attributeName()) === 'cli';
  const nameOf = (field: FieldPath): string => flagsOf(field, command).find(isGiven)?.long ?? pathText(field);
  const cause = faults ? faultsText(faults, (field) => ({ name: nameOf(field) })) : message;
  return [cause, ...flagsToAdd(cures, command), ...cures.flatMap(commandToRun)].join(' ');
}

function flagsToAdd(cures: readonly Cure[], command: Command): string[] {
  const settings = cures.flatMap((cure) => {
    if (cure.kind !== 'set') return [];
    const flag = flagsOf(cure.field, command).at(0);
    if (!flag) return [];
    const value = flag.long === '--map' ? `${cure.field.at(-1)}=${cure.value}` : String(cure.value);
    return [{ ...cure, text: cure.value === undefined ? flag.flags : `${flag.long} ${forShell(value)}` }];
  });
  const needed = settings.filter(({ instead }) => !instead);
  const doubt = needed.some(({ value }) => value !== undefined) ? ' if that is right' : '';
  const ways = [
    needed.map(({ text }) => text).join(' ') + doubt,
    ...settings.filter(({ instead }) => instead).map(({ text }) => text),
  ].filter(Boolean);
  return ways.length > 0 ? [`Add ${ways.join(', or ')}.`] : [];
}

function commandToRun(cure: Cure): string[] {
  if (cure.kind === 'list') return [`"spandesk ${LISTED_BY[cure.of]}" lists those stored.`];
  if (cure.kind === 'set') return [];
  return [`To go back to a backup, run: spandesk restore BACKUP --db "${cure.database}"`];
}
