import { app, protocol, session } from 'electron';
import { pageFiles, SECURITY_HEADERS } from '../host/pages.ts';

const SCHEME = 'spandesk';
const HOST = 'desk';

/** `npm run dev` serves the page itself, with hot reload. A packaged app never looks. */
const devPort = app.isPackaged ? undefined : /^\d+$/.exec(process.env.SPANDESK_DEV_PORT ?? '')?.[0];
export const IS_DEV: boolean = devPort !== undefined;
export const DESK_URL: string = IS_DEV ? `http://127.0.0.1:${devPort}/` : `${SCHEME}://${HOST}/`;
const desk = new URL(DESK_URL);

/** Compares the parts, because Node gives every URL of a custom scheme the origin "null". */
export function isDeskUrl(text: string): boolean {
  const url = URL.parse(text);
  return url?.protocol === desk.protocol && url.host === desk.host;
}

function mayLoad(url: string): boolean {
  const isHotReload = IS_DEV && url.startsWith(`ws://${desk.host}/`);
  return isDeskUrl(url) || isHotReload || /^(data|blob|devtools):/.test(url);
}

/**
 * Must run before the app is ready. The window asks for its own sandbox: `app.enableSandbox()` would also strip
 * the `--no-sandbox` that an AppImage adds where the system allows none, and leave the window blank.
 */
export function secureApp(): void {
  // A standard scheme has an origin of its own, and with it relative URLs, modules and local storage.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => {
      // Hot reload sometimes reloads the whole page.
      if (!(IS_DEV && isDeskUrl(event.url))) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the page's own files, and shuts out everything else. */
export function secureSession(rendererFolder: string): void {
  const findFile = pageFiles(rendererFolder);
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isDeskUrl(url) ? await findFile(new URL(url).pathname) : null;
    if (!file) return new Response(null, { status: 404, headers: SECURITY_HEADERS });
    return new Response(file.bytes, { headers: { ...SECURITY_HEADERS, 'content-type': file.mediaType } });
  });

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !mayLoad(url) }));
  // The spell checker downloads its dictionaries, and not through the filter above.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
