import { join, resolve } from 'node:path';
import { type Command, CommanderError, InvalidArgumentError } from 'commander';
import { cancelled, type ErrorRecord, isUsersToMend, toErrorRecord } from '#core/errors.ts';
import type { Call } from '../desk/api.ts';
import type { Desk } from '../desk/desk.ts';
import { defaultDatabaseFile } from '../host/files.ts';
import { keepAwayFrom } from '../host/read-paths.ts';
import { VERSION } from '../desk/version.ts';
import { WorkerPool } from '../workers/pool.ts';
import { fields, publish } from './json/fields.ts';
import { type CommandGroup, DeskCommand, type Run, wholeNumberArgument } from './session/command.ts';
import { systemCommands } from './commands/system.ts';
import { interruption } from './session/interruption.ts';
import { failureText } from './text/failure.ts';
import { printable, progressLine, watchOutput } from './text/terminal.ts';

const MAX_WORKERS = 64;
const ERROR = fields('code message', {
  faults: fields('field problem', { decimal: 'given min max' }),
  cures: 'kind field value instead of database',
});

// Read from the arguments, because a usage error can stop the parser before it reaches the flag.
const wantsJson = process.argv.includes('--json');
const interrupted = interruption();
const progress = progressLine(process.stderr);
let printed = false;

function print({ json, text }: { json: unknown; text: string }): void {
  progress.clear();
  if (wantsJson && printed) return;
  printed = true;
  process.stdout.write(`${wantsJson ? JSON.stringify(json ?? null) : printable(text)}\n`);
}

function tell(message: string): void {
  progress.clear();
  process.stderr.write(`${printable(message)}\n`);
}

function fileArgument(text: string): string {
  // An unset shell variable must not quietly select some other database.
  if (text.trim() === '') throw new InvalidArgumentError('It must name a file.');
  return text;
}

const program = new DeskCommand(run, 'spandesk')
  .description('Static hedges of long-dated European options with shorter-dated listed ones.')
  .version(VERSION, '-V, --version', 'print the version')
  .option('--db <file>', 'the database; SPANDESK_DB sets the default', fileArgument, defaultDatabaseFile())
  .option('--json', 'print one JSON value')
  .option('--workers <count>', 'worker threads', wholeNumberArgument(1, MAX_WORKERS))
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({
    writeOut: (output) => {
      const text = output.trimEnd();
      print({ text, json: text === VERSION ? { version: text } : { help: text } });
    },
  })
  .exitOverride();

let activeCommand: Command = program;
program.hook('preAction', (_, action) => void (activeCommand = action));

async function run(...[work, usesWorker]: Parameters<Run>): Promise<void> {
  const { db, workers } = program.opts<{ db: string; workers?: number }>();
  const databaseFile = resolve(db);
  const deskOptions = { databaseFile, workers, workerPath: join(import.meta.dirname, 'worker.js') };
  keepAwayFrom(databaseFile);
  const jobs = new WorkerPool(deskOptions.workerPath, workers);
  if (usesWorker) jobs.warm(1);
  // Loaded and opened on first use: `serve` runs it elsewhere, and `restore` works on a database that will not open.
  let opened = null as Desk | null;
  const dispatch: Desk['dispatch'] = async (channel, input, options) => {
    const { openDesk } = await import('../desk/desk.ts');
    if (interrupted.aborted) throw cancelled();
    opened ??= openDesk(deskOptions, jobs);
    return opened.dispatch(channel, input, { signal: interrupted, onProgress: progress.show, ...options });
  };
  const call = dispatch as Call;
  const warn = (message: string): void => tell(`Warning: ${message}`);
  const rendererFolder = join(import.meta.dirname, '../renderer');
  try {
    const result = await work({ call, warn, print, deskOptions, databaseFile, rendererFolder, interrupted });
    if (result) print(result);
  } finally {
    await (opened ?? jobs).close();
  }
}

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const record = error instanceof CommanderError ? usageError(error) : toErrorRecord(error);
  const { code, stack } = record;
  const message = failureText(record, activeCommand);
  if (!(error instanceof CommanderError)) tell(code === 'internal' ? (stack ?? message) : message);
  if (wantsJson) print({ json: publish({ error: { ...record, message } }, { error: ERROR }), text: message });
  if (code === 'cancelled' && interrupted.aborted) process.exitCode = interrupted.reason as number;
  else process.exitCode = isUsersToMend(code) ? 2 : 1;
}

function usageError({ code, message }: CommanderError): ErrorRecord {
  return {
    code: 'bad-input',
    message: code === 'commander.help' ? 'Name a command.' : message.replace(/^error: /, ''),
  };
}

/** Loading the other commands would hold up the start of the desk, or of an import's worker. */
async function commandGroupsFor(args: readonly string[]): Promise<readonly CommandGroup[]> {
  const name = args.find((arg, i) => arg !== '--json' && arg !== '--db' && args[i - 1] !== '--db');
  if (name === 'serve') return [systemCommands];
  if (name === 'import') return [(await import('./commands/import.ts')).importCommands];
  return (await import('./commands/commands.ts')).commandGroups;
}

watchOutput();
for (const register of await commandGroupsFor(process.argv.slice(2))) register(program);
// The process is left to end by itself: `process.exit` would cut a large output short in a pipe.
await program.parseAsync().catch(fail);
