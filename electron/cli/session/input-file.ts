// A file that a command reads, and the flags that say how its table is written.
import { existsSync, statSync } from 'node:fs';
import { badInput } from '#core/errors.ts';
import type { IncomingFile } from '#core/files.ts';
import type { RecordOptions } from '#core/import/settings/settings.ts';
import { readPaths } from '../../host/read-paths.ts';
import { type DeskCommand, repeated } from './command.ts';

export type TableFlags = Omit<RecordOptions, 'mapping'> & { map?: string[] };

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export async function readOne(path: string, what = 'file'): Promise<IncomingFile> {
  if (isFolder(path)) throw badInput(`${path} is a folder. Name the ${what}.`);
  return (await readPaths([path]))[0];
}

/** Of every command that reads a table. */
export function withTableFlags(command: DeskCommand): DeskCommand {
  return command
    .option('--map <field=column>', 'the column that holds a field', repeated)
    .option('--encoding <name>', 'the code page of a file that is not in Unicode, such as big5')
    .option('--date-order <order>', 'day-first or month-first, where a file leaves it open')
    .option('--decimal-mark <mark>', 'point or comma, where a file leaves it open');
}

/** Of those that read a book, positions or fills. */
export function withRecordFlags(command: DeskCommand): DeskCommand {
  return withTableFlags(command).option('--ignore <column>', 'a column to take nothing from', repeated);
}

export function tableOptionsOf({ map, ignore, encoding, dateOrder, decimalMark }: TableFlags): RecordOptions {
  return {
    mapping: map && Object.fromEntries(map.map(fieldAndColumn)),
    ignore,
    encoding,
    dateOrder,
    decimalMark,
  };
}

function fieldAndColumn(pair: string): [string, string] {
  const at = pair.indexOf('=');
  if (at < 1) throw badInput(`--map takes field=column, such as strike=Basispreis, not "${pair}".`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}
