import { type BrowserWindow, ipcMain } from 'electron';
import { z } from 'zod';
import { incomingFileSchema } from '#core/files.ts';
import type { Bytes } from '../host/desk-messages.ts';
import type { RemoteDesk } from '../host/remote-desk.ts';
import { IPC } from './bridge.ts';
import type { Dialogs } from './dialogs.ts';
import { isDeskUrl } from './security.ts';

/** Serves the bridge to the window's own page, and to no other sender. */
export function serveBridge(
  window: BrowserWindow,
  answer: RemoteDesk['answer'],
  dialogs: Dialogs,
  notify: (body: string) => void,
): void {
  const { webContents } = window;
  const running = new Map<number, AbortController>();
  const fractions = new Map<AbortController, number>();

  function handle<Args extends unknown[]>(
    name: string,
    schema: z.ZodType<Args>,
    run: (...args: Args) => unknown,
  ): void {
    ipcMain.handle(name, ({ sender, senderFrame }, ...args) => {
      if (sender !== webContents || !senderFrame || senderFrame.parent || !isDeskUrl(senderFrame.url)) {
        throw new Error(`${name} was refused: its sender is not the desk.`);
      }
      return run(...schema.parse(args));
    });
  }

  function showInTaskbar(): void {
    if (!window.isDestroyed())
      window.setProgressBar(fractions.size > 0 ? Math.min(...fractions.values()) : -1);
  }

  handle(
    IPC.call,
    z.tuple([z.int(), z.string(), incomingFileSchema.shape.bytes]),
    async (id, channel, request) => {
      const call = new AbortController();
      running.set(id, call);
      const outcome = await answer(channel, request as Bytes, {
        signal: call.signal,
        onProgress(progress) {
          if (running.get(id) !== call || window.isDestroyed()) return;
          webContents.send(IPC.progress, id, progress);
          fractions.set(call, progress.fraction);
          showInTaskbar();
        },
      });
      if (running.get(id) === call) running.delete(id);
      if (fractions.delete(call)) showInTaskbar();
      return outcome;
    },
  );

  handle(IPC.cancel, z.tuple([z.int()]), (id) => running.get(id)?.abort());

  const attempt = async (action: () => Promise<boolean>): Promise<boolean> =>
    (await dialogs.attempt(action)) ?? false;
  handle(IPC.save, z.tuple([incomingFileSchema]), (file) => attempt(() => dialogs.save(file)));
  handle(IPC.backUp, z.tuple([]), () => attempt(() => dialogs.backUp()));
  handle(IPC.restore, z.tuple([]), () => attempt(() => dialogs.restore()));
  handle(IPC.notify, z.tuple([z.string()]), notify);

  // A reloaded page numbers its calls from the start, and wants no answers to the old ones.
  webContents.on('did-navigate', () => {
    for (const call of running.values()) call.abort();
    running.clear();
  });
}
