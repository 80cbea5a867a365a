import { join, resolve } from 'node:path';
import { app, dialog, Menu } from 'electron';
import { z } from 'zod';
import { toErrorRecord } from '#core/errors.ts';
import { isPartOfDatabase } from '#db/backup.ts';
import { writeLog } from '../desk/context/log.ts';
import { defaultDatabaseFile } from '../host/files.ts';
import { keepAwayFrom } from '../host/read-paths.ts';
import type { RemoteDesk } from '../host/remote-desk.ts';
import { VERSION } from '../desk/version.ts';
import { deskProcess } from './desk-process.ts';
import { Dialogs } from './dialogs.ts';
import { serveBridge } from './ipc.ts';
import { installMenu } from './menu.ts';
import { notifier } from './notices.ts';
import { DESK_URL, IS_DEV, secureApp, secureSession } from './security.ts';
import { bringForward, createWindow } from './window.ts';

const here = import.meta.dirname;
const databaseFile = resolve(namedDatabase() ?? defaultDatabaseFile());
const log = (entry: string): void => writeLog(databaseFile, entry);

/** `--db FILE` or `--db=FILE`, as on the command line. */
function namedDatabase(): string | undefined {
  const words = process.argv.flatMap((word) => (word.startsWith('--db=') ? ['--db', word.slice(5)] : word));
  return words.includes('--db') ? words[words.indexOf('--db') + 1] : undefined;
}

/** False if the database is refused and the user would rather quit than restore. */
async function offerRestore(refusal: string | null, desk: RemoteDesk, dialogs: Dialogs): Promise<boolean> {
  for (; refusal !== null; refusal = await desk.open()) {
    log(refusal);
    const title = 'Spandesk cannot open its database.';
    if (!(await dialogs.ask(title, refusal, 'Restore from Backup…', 'Quit'))) return false;
    await dialogs.attempt(() => dialogs.restore());
  }
  return true;
}

/** The window that a second launch brings forward must not pass for the book that it asked for. */
function warnOfOtherDatabase(launch: unknown, dialogs: Dialogs): void {
  const wanted = z.object({ databaseFile: z.string() }).safeParse(launch).data?.databaseFile;
  if (wanted === undefined || wanted === databaseFile || isPartOfDatabase(wanted, databaseFile)) return;
  void dialogs.tell(
    'warning',
    'Spandesk is already open on another database.',
    `This window shows ${databaseFile}. To open ${wanted}, quit Spandesk and start it again.`,
  );
}

async function start(): Promise<void> {
  const desk = deskProcess(here, databaseFile);
  // The desk and the page start side by side, and the page's calls wait for the desk.
  const firstRefusal = desk.open();
  secureSession(join(here, '../renderer'));
  keepAwayFrom(databaseFile);
  const window = createWindow(join(here, '../preload/preload.cjs'), log);
  const dialogs = new Dialogs(window, databaseFile, desk);
  app.on('second-instance', (_event, _words, _folder, launch) => {
    if (window.isDestroyed()) return;
    bringForward(window);
    warnOfOtherDatabase(launch, dialogs);
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void desk.close().finally(() => app.exit());
  });
  const isOpen = firstRefusal.then((refusal) => offerRestore(refusal, desk, dialogs));
  const answer: RemoteDesk['answer'] = (...call) => isOpen.then(() => desk.answer(...call));
  serveBridge(window, answer, dialogs, notifier(window, log));
  installMenu(window, dialogs, databaseFile);
  window.webContents.on('console-message', ({ level, message }) => {
    if (level === 'error') log(`Page error: ${message}`);
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    log(`The page stopped: ${reason}`);
    void dialogs
      .ask('The desk has stopped.', `What was saved is safe (${reason}).`, 'Reopen', 'Quit')
      .then((reopen) => (reopen ? window.webContents.reload() : app.quit()));
  });
  window.loadURL(DESK_URL).catch((error: unknown) => window.isDestroyed() || failToStart(error));
  if (!(await isOpen)) return app.quit();
  log(`Spandesk ${VERSION} started on Electron ${process.versions.electron}, ${process.platform}`);
}

function logUnexpected(error: unknown): string {
  const { message, stack } = toErrorRecord(error);
  log(stack ?? message);
  return message;
}

function failToStart(error: unknown): void {
  dialog.showErrorBox('Spandesk could not start', logUnexpected(error));
  app.exit(1);
}

// Its own profile, and so its own single instance, lets development go on beside the installed app.
if (IS_DEV) app.setPath('userData', `${app.getPath('userData')}-dev`);
if (app.requestSingleInstanceLock({ databaseFile })) {
  secureApp();
  // Saves building the default menu.
  Menu.setApplicationMenu(null);
  // Windows shows notifications only for the id that the installer registered, or for the running program.
  if (process.platform === 'win32') app.setAppUserModelId(app.isPackaged ? 'app.spandesk' : process.execPath);
  app.on('window-all-closed', () => app.quit());
  process.on('uncaughtException', (error) => dialog.showErrorBox('Spandesk', logUnexpected(error)));
  process.on('unhandledRejection', logUnexpected);
  // Not awaited: Electron is not ready until this module has finished loading.
  app.whenReady().then(start).catch(failToStart);
} else app.quit();
