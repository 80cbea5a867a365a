import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export interface Refusal {
  readonly status: number;
  readonly message: string;
}

const NO_TOKEN: Refusal = {
  status: 403,
  message: 'This page has no valid token. Open the full address that Spandesk printed when it started.',
};

/**
 * Who may talk to the loopback host. Browsers send a cookie to every port of a host, so the cookie holds a
 * second secret that opens only the page's own files; the API takes nothing but the token, in a header.
 */
export class Gate {
  readonly token: string = randomBytes(24).toString('hex');
  private readonly pass = randomBytes(24).toString('hex');

  /** Stops other sites, whether they name our address or rebind a name of their own to it. */
  checkSource({ headers, socket }: IncomingMessage): Refusal | null {
    const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
    if (headers.host !== `127.0.0.1${port}` && headers.host !== `localhost${port}`) {
      return { status: 403, message: `Spandesk answers only at 127.0.0.1${port}.` };
    }
    const foreignOrigin = headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
    const foreignFetch =
      /-site$/.test(headers['sec-fetch-site'] ?? '') && headers['sec-fetch-dest'] !== 'document';
    return foreignOrigin || foreignFetch
      ? { status: 403, message: 'Spandesk does not answer other sites.' }
      : null;
  }

  checkApi({ headers }: IncomingMessage): Refusal | null {
    return matches(headers.authorization, `Bearer ${this.token}`) ? null : NO_TOKEN;
  }

  checkPage(request: IncomingMessage, url: URL): Refusal | null {
    const cookies = request.headers.cookie?.split(/;\s*/) ?? [];
    const admitted =
      matches(url.searchParams.get('token'), this.token) ||
      cookies.some((cookie) => matches(cookie, this.cookie(request)));
    return admitted ? null : NO_TOKEN;
  }

  cookie({ socket }: IncomingMessage): string {
    return `spandesk-${socket.localPort}=${this.pass}`;
  }
}

function matches(offered: string | null | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(offered ?? ''), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
