import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { badInput } from '#core/errors.ts';
import { formatNumber } from '#core/format.ts';
import { backupName, backUpToFile, restoreDatabase } from '#db/backup.ts';
import { writeLog } from '../../desk/context/log.ts';
import { VERSION } from '../../desk/version.ts';
import { type CommandGroup, type Result, type Session, wholeNumberArgument } from '../session/command.ts';
import { publish } from '../json/fields.ts';
import { isFolder } from '../session/input-file.ts';

export const systemCommands: CommandGroup = (program) => {
  program
    .command('serve')
    .description('serve the desk to a browser on this machine')
    .option('--port <port>', 'the port; 0 takes any free one', wholeNumberArgument(0, 65535))
    .does(serve);

  program
    .command('backup')
    .description('copy the database to one file; safe while it is in use')
    .argument('<file>', 'the copy, or a folder for a copy named by the time')
    .option('--force', 'replace the file if it exists')
    .does(backUp);

  program
    .command('restore')
    .description('replace the database with a backup, keeping a copy of what it replaces')
    .argument('<file>', 'the backup')
    .does(restore);

  program
    .command('info')
    .description('check the database, and show where it, its automatic copies and the log are')
    .does(async ({ call }) => {
      const about = await call('system/about', {});
      const lines = [
        `Spandesk ${about.version}`,
        `Database          ${about.database} (${formatNumber(about.bytes / 2 ** 20, 1)} MB)`,
        `Automatic copies  ${about.backups}`,
        `Log               ${about.log}`,
      ];
      return { json: publish(about, 'version database bytes backups log'), text: lines.join('\n') };
    });
};

async function serve(session: Session, { port }: { port?: number }): Promise<null> {
  const { openDeskThread } = await import('../../web/desk-thread.ts');
  // The server's code loads while the desk's thread starts.
  const [desk, { serveDesk }] = await Promise.all([
    openDeskThread({ ...session.deskOptions, warmWorkers: 2 }),
    import('../../web/server.ts'),
  ]);
  try {
    const host = await serveDesk(desk, session.rendererFolder, port);
    writeLog(session.databaseFile, `Spandesk ${VERSION} is serving on ${new URL(host.url).host}`);
    session.print({
      json: publish(host, 'url'),
      text: `Open ${host.url} in a browser. Ctrl-C stops the desk.`,
    });
    if (!session.interrupted.aborted) await once(session.interrupted, 'abort');
    host.close();
    return null;
  } finally {
    await desk.close();
  }
}

function backUp({ databaseFile }: Session, path: string, { force }: { force?: boolean }): Result {
  const intoFolder = /[/\\]$/.test(path) || isFolder(path);
  const file = resolve(intoFolder ? join(path, backupName(Date.now())) : path);
  if (existsSync(file) && !force) throw badInput(`${file} exists. Name another file, or add --force.`);
  backUpToFile(databaseFile, file);
  return { json: publish({ file, bytes: statSync(file).size }, 'file bytes'), text: `Backed up to ${file}` };
}

function restore({ databaseFile }: Session, path: string): Result {
  const { previous } = restoreDatabase(databaseFile, { path: resolve(path) });
  const text = `Restored ${databaseFile} from ${path}.${previous ? ` What it replaced is in ${previous}` : ''}`;
  writeLog(databaseFile, text);
  return { json: publish({ database: databaseFile, previous }, 'database previous'), text };
}
