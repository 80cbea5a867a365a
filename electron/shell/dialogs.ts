import { basename, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { badInput, toErrorRecord } from '#core/errors.ts';
import type { IncomingFile, OutgoingFile } from '#core/files.ts';
import { backupName, isPartOfDatabase } from '#db/backup.ts';
import { backupFolderOf } from '#db/failures.ts';
import { writeLog } from '../desk/context/log.ts';
import { writeFileAtomically } from '../host/files.ts';
import { readPaths } from '../host/read-paths.ts';
import type { RemoteDesk } from '../host/remote-desk.ts';
import { safeFileName } from '../reports/files/file-name.ts';
import { LastFolders, type Purpose } from './folders.ts';

const BACKUPS = [{ name: 'Spandesk backups', extensions: ['db'] }];
const ANY_FILE = { name: 'All files', extensions: ['*'] };
/** A taskbar's progress beyond 1 shows work of unknown length, and below 0 none. */
const [BUSY, IDLE] = [2, -1];

/** Every path that the shell reads or writes for the user is one that the user picked here. */
export class Dialogs {
  private readonly window: BrowserWindow;
  private readonly databaseFile: string;
  private readonly desk: RemoteDesk;
  private readonly folders: LastFolders;

  constructor(window: BrowserWindow, databaseFile: string, desk: RemoteDesk) {
    this.window = window;
    this.databaseFile = databaseFile;
    this.desk = desk;
    this.folders = new LastFolders((entry) => writeLog(databaseFile, entry));
  }

  /** Shows why `action` failed, if it does. */
  async attempt<T>(action: () => Promise<T>): Promise<T | null> {
    try {
      return await action();
    } catch (error) {
      const { message, stack } = toErrorRecord(error);
      writeLog(this.databaseFile, stack ?? message);
      await this.tell('error', message);
      return null;
    }
  }

  async openChains(): Promise<IncomingFile[]> {
    const paths = await this.askWhich('chains', {
      title: 'Import option chains',
      properties: ['openFile', 'multiSelections'],
    });
    return paths.length > 0 ? readPaths(paths) : [];
  }

  async save({ name, bytes }: Omit<OutgoingFile, 'mediaType'>): Promise<boolean> {
    const extension = /^\.(\w+)$/.exec(extname(name))?.[1] ?? 'txt';
    const path = await this.askWhere(
      'exports',
      safeFileName(basename(name, extname(name)), extension),
      extension,
    );
    if (path) await writeFileAtomically(path, bytes);
    return path !== null;
  }

  async backUp(): Promise<boolean> {
    const path = await this.askWhere('backups', backupName(Date.now()), 'db');
    if (!path) return false;
    await this.showBusy(this.desk.backUp(path));
    await this.tell('info', 'Backed up.', path);
    return true;
  }

  async restore(): Promise<boolean> {
    const [path] = await this.askWhich('backups', {
      title: 'Restore from a backup',
      filters: [...BACKUPS, ANY_FILE],
      properties: ['openFile'],
    });
    if (!path) return false;
    const question = `Replace all chains and portfolios with those in ${basename(path)}?`;
    const detail = `A copy of what is there now will be kept in ${backupFolderOf(this.databaseFile)}.`;
    if (!(await this.ask(question, detail, 'Restore', 'Cancel'))) return false;
    const { previous } = await this.showBusy(this.desk.restore(path));
    writeLog(this.databaseFile, `Restored ${path}; what it replaced is in ${previous}`);
    await this.tell('info', 'Restored.', path);
    return true;
  }

  /** Work can outlast the window, and then there is nobody to tell. */
  async tell(type: 'info' | 'warning' | 'error', message: string, detail?: string): Promise<void> {
    if (!this.window.isDestroyed())
      await dialog.showMessageBox(this.window, { type, title: app.name, message, detail });
  }

  /** Enter and Escape both answer `no`. */
  async ask(message: string, detail: string, yes: string, no: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      title: app.name,
      message,
      detail,
      buttons: [yes, no],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    });
    return response === 0;
  }

  private showBusy<T>(work: Promise<T>): Promise<T> {
    this.window.setProgressBar(BUSY);
    return work.finally(() => {
      if (!this.window.isDestroyed()) this.window.setProgressBar(IDLE);
    });
  }

  private async askWhich(purpose: Purpose, options: OpenDialogOptions): Promise<string[]> {
    const defaultPath = await this.folders.startFor(purpose);
    const { filePaths } = await dialog.showOpenDialog(this.window, { ...options, defaultPath });
    if (filePaths.length > 0) this.folders.picked(purpose, filePaths[0]);
    return filePaths;
  }

  private async askWhere(purpose: Purpose, name: string, extension: string): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: purpose === 'backups' ? 'Back up' : 'Export',
      defaultPath: join(await this.folders.startFor(purpose), name),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }, ANY_FILE],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    if (isPartOfDatabase(filePath, this.databaseFile)) {
      throw badInput(`${filePath} is the desk's own database. Choose another file.`);
    }
    this.folders.picked(purpose, filePath);
    return filePath;
  }
}
