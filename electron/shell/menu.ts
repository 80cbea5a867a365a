import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions, shell } from 'electron';
import { logFileOf } from '../desk/context/log.ts';
import { VERSION } from '../desk/version.ts';
import type { ScreenPath } from './bridge.ts';
import type { Dialogs } from './dialogs.ts';
import { sendCommand } from './window.ts';

const SCREENS: Readonly<Record<ScreenPath, string>> = {
  '/chains': 'Chains',
  '/build': 'Build',
  '/portfolios': 'Portfolios',
  '/risk': 'Risk',
  '/backtest': 'Backtest',
  '/lab': 'Lab',
};

export function installMenu(window: BrowserWindow, dialogs: Dialogs, databaseFile: string): void {
  const mac = process.platform === 'darwin';
  const separator = { type: 'separator' } as const;
  const when = (wanted: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
    wanted ? [item] : [];
  const action = (
    label: string,
    run: () => Promise<unknown>,
    accelerator?: string,
  ): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => void dialogs.attempt(run),
  });

  async function importChains(): Promise<void> {
    const files = await dialogs.openChains();
    if (files.length > 0) sendCommand(window, { name: 'import', files });
  }

  const about = (): Promise<void> =>
    dialogs.tell('info', `Spandesk ${VERSION}`, `On Electron ${process.versions.electron}`);

  const template: MenuItemConstructorOptions[] = [
    ...when(mac, { role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        action('Import Chains…', importChains, 'CmdOrCtrl+O'),
        separator,
        action('Back Up…', () => dialogs.backUp(), 'CmdOrCtrl+Shift+S'),
        action('Restore from Backup…', () => dialogs.restore()),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...(Object.keys(SCREENS) as ScreenPath[]).map((path, index) => ({
          label: SCREENS[path],
          accelerator: `CmdOrCtrl+${index + 1}`,
          click: () => sendCommand(window, { name: 'go', path }),
        })),
        separator,
        { label: 'Light or Dark &Theme', click: () => sendCommand(window, { name: 'toggle-theme' }) },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
        ...when(!app.isPackaged, { role: 'toggleDevTools' }),
      ],
    },
    ...when(mac, { role: 'windowMenu' }),
    {
      role: 'help',
      submenu: [
        { label: 'Show the Database', click: () => shell.showItemInFolder(databaseFile) },
        { label: 'Show the Log', click: () => shell.showItemInFolder(logFileOf(databaseFile)) },
        ...when(!mac, action('About Spandesk', about)),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
