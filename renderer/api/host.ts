import type { OutgoingFile } from '#electron/desk/use-case.ts';
import type { Outcome } from '#electron/desk/wire.ts';
import type { CallOptions } from '#electron/workers/job.ts';
import { loopbackHost } from './loopback-host.ts';

/** What the desk needs from whatever shows it. */
export interface Host {
  send(channel: string, input: unknown, options: CallOptions): Promise<Outcome>;
  /** Resolves to false if the user backs out. */
  save(file: OutgoingFile): Promise<boolean>;
}

export const host: Host = loopbackHost();
