// The app's window and the system's dialogs, worked as a user works them.
import type { Display } from './display.ts';
import { until } from './until.ts';

const LEAST_WIDTH = 1024;
/** From a GTK dialog's lower edge and its right one, to the middle of its last button. */
const BUTTON = { up: 22, left: 48 };

const isDesk = ({ name, width }: { name: string; width: number }) =>
  name === 'Spandesk' && width >= LEAST_WIDTH;

export function nativeControls({ xdotool, focused, exists, click }: Display) {
  const focus = (what: string, wanted: typeof isDesk) =>
    until(`${what} to have the keyboard`, async () => {
      const window = await focused();
      return window && wanted(window) ? window : null;
    });
  const window = () => focus("the app's window", isDesk);

  /** Waits for the next dialog of the system's. Each of its actions waits for it to close. */
  async function dialog() {
    const { id, name } = await focus('a dialog', (found) => !isDesk(found));
    const closed = async () => !(await exists(id));
    /** A click may only fold away a list of completions, or come before the button is ready. */
    const pressUntilClosed = (x: (width: number) => number) =>
      until(`the dialog "${name}" to close`, async () => {
        const now = await focused();
        if (now?.id === id) await click(id, x(now.width), now.height - BUTTON.up);
        return closed();
      });
    return {
      title: name,
      async dismiss() {
        await xdotool('key', 'Escape');
        await until(`the dialog "${name}" to close`, closed);
      },
      /** Presses the first of a question's two buttons. */
      agree: () => pressUntilClosed((width) => width / 4),
      /** Takes what a file dialog offers. */
      accept: () => pressUntilClosed((width) => width - BUTTON.left),
      async choose(path: string) {
        await xdotool('key', 'ctrl+l', 'ctrl+a', 'type', '--delay', 1, path);
        await this.accept();
      },
    };
  }

  return {
    window,
    dialog,
    /** Keys as xdotool names them, through the window system, so that the menu's shortcuts see them. */
    async press(keys: string) {
      await window();
      await xdotool('key', keys);
    },
    /** By the underlined letters of a menu and of its item. */
    async pickFromMenu(menu: string, item: string) {
      const pid = await xdotool('getwindowpid', (await window()).id);
      await xdotool('key', `alt+${menu}`);
      await until('the menu', async () =>
        (await xdotool('search', '--onlyvisible', '--pid', pid)).includes('\n'),
      );
      await xdotool('key', item);
    },
  };
}
