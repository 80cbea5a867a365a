import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 90_000;

/** Resolves to the first truthy result of `look`. The limit only stops a hang. */
export async function until<T>(what: string, look: () => T | Promise<T>) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await delay(25)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}
