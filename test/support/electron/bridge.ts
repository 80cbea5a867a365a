import { decode, encode } from '@msgpack/msgpack';
import type { Page } from 'playwright-core';

/** Clear of the ids that the page gives its own calls. */
let nextId = 1_000_000;

/** What the preload offers the page, for what no screen does or shows. */
export function bridgeOf(page: Page) {
  return {
    /** Resolves to `{ output }` or `{ error }`. */
    async call(channel: string, input: unknown = {}) {
      const reply = await page.evaluate(
        async ({ id, channel, request }) => [
          ...(await window.spandesk.call(id, channel, new Uint8Array(request))),
        ],
        { id: nextId++, channel, request: [...encode(input)] },
      );
      return decode(reply);
    },
    save: (name: string, text: string) =>
      page.evaluate(
        ({ name, text }) =>
          window.spandesk.save({ name, mediaType: 'text/csv', bytes: new TextEncoder().encode(text) }),
        { name, text },
      ),
  };
}
