import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { app, utilityProcess } from 'electron';
import { RemoteDesk } from '../host/remote-desk.ts';

/**
 * The desk in a process of its own, from the scripts in `folder`. A thread would not do: Chromium and the system's
 * dialogs open picked and dropped files in the main process, and closing any handle on a file drops every lock
 * that its process holds there, SQLite's included.
 */
export function deskProcess(folder: string, databaseFile: string): RemoteDesk {
  // Worker threads and native modules cannot be relied on to load from the packaged archive.
  const unpacked = folder.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  const env = { ...process.env, NODE_COMPILE_CACHE: join(app.getPath('userData'), 'Desk Code Cache') };
  // On two cores a second worker would only hold up the first screen.
  const warmWorkers = availableParallelism() > 2 ? 2 : 1;
  return new RemoteDesk(
    () => {
      const child = utilityProcess.fork(join(unpacked, 'desk.js'), [], { env, serviceName: 'Spandesk desk' });
      return { events: child, post: (message) => child.postMessage(message), stop: () => child.kill() };
    },
    { databaseFile, workerPath: join(unpacked, 'worker.js'), warmWorkers },
  );
}
