import { onTestFailed, onTestFinished } from 'vitest';
import { type App, attachTo } from './app.ts';
import { type Launch, startApp } from './launch.ts';

/** Starts the app for one test, and ends it with the test. */
export async function startForTest(launch?: Launch) {
  const app = await startApp(launch);
  onTestFailed(() =>
    console.log(`The app's log:\n${app.log()}\nIts last words:\n${app.stderr().slice(-1500)}`),
  );
  onTestFinished(async () => void (await app.stop('SIGKILL')));
  return app;
}

export const openForTest = async (launch?: Launch) => attachTo(await startForTest(launch));

/**
 * Notes the arguments of each call to a method of Electron's, which still runs: the text of a native message, and
 * a taskbar's progress, cannot be read off the screen. Resolves to what reads the notes.
 */
export async function watchCalls(app: App, owner: 'dialog' | 'BrowserWindow', method: string) {
  await app.inMain(
    (electron, { owner, method }) => {
      const target = owner === 'dialog' ? electron.dialog : electron.BrowserWindow.getAllWindows()[0];
      const [real, calls] = [target[method], (globalThis[`calls of ${method}`] = [] as unknown[])];
      target[method] = (...args: unknown[]) => (calls.push(args.at(-1)), real.apply(target, args));
    },
    { owner, method },
  );
  return () => app.inMain((_, method) => globalThis[`calls of ${method}`], method);
}

/** Resolves to what lists the system's messages from now on. */
export async function watchMessages(app: App) {
  const calls = await watchCalls(app, 'dialog', 'showMessageBox');
  return async (): Promise<string[]> => (await calls()).map(({ message }) => message);
}
