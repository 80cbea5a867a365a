import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { isUsersToMend, toErrorRecord } from '#core/errors.ts';
import { type Desk, openDesk } from '../desk/desk.ts';
import { serveDesk } from '../web/server.ts';
import { numberArgument, type Run } from './command.ts';
import { commandGroups } from './commands/commands.ts';

const program = new Command('spandesk')
  .description('Static hedges of long-dated European options.')
  .option('--db <file>', 'the database', 'spandesk.db')
  .option('--json', 'print one JSON value')
  .option('--workers <count>', 'worker threads', numberArgument)
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

const options = (): { db: string; json?: boolean; workers?: number } => program.opts();
const open = (): Desk =>
  openDesk({
    databaseFile: options().db,
    workerPath: join(import.meta.dirname, 'worker.js'),
    workers: options().workers,
  });

const run: Run = async (work) => {
  const desk = open();
  try {
    const result = await work({ call: desk.call, warn: (message) => console.error(`Warning: ${message}`) });
    console.log(options().json ? JSON.stringify(result.json) : result.text);
  } finally {
    await desk.close();
  }
};

for (const register of commandGroups) register(program, run);
program
  .command('serve')
  .option('--port <port>', 'the port', numberArgument, 0)
  .action(async ({ port }: { port: number }) => {
    const { url } = await serveDesk(open(), join(import.meta.dirname, '../renderer'), port);
    console.log(options().json ? JSON.stringify({ url }) : url);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    const { code, message, stack } = toErrorRecord(error);
    console.error(code === 'internal' ? stack : message);
    process.exitCode = isUsersToMend(code) ? 2 : 1;
  }
}
