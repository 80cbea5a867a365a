import { useRouter } from 'vue-router';
import { host } from '../api/host.ts';
import { SCREENS } from '../router.ts';
import { useThemeStore } from '../stores/theme.ts';

const MAC = navigator.userAgent.includes('Macintosh');

/** The shortcut of the screen at `index`, for people and in the form that `aria-keyshortcuts` takes. */
export function screenShortcut(index: number): { label: string; keys: string } {
  return { label: `${MAC ? '⌘' : 'Ctrl+'}${index + 1}`, keys: `${MAC ? 'Meta' : 'Control'}+${index + 1}` };
}

/** Obeys the keyboard's shortcuts and the native menu, for the life of the page. */
export function useCommands(): void {
  const router = useRouter();
  const theme = useThemeStore();

  function go(path: string): void {
    // Leaving would throw away what has been typed into the dialog.
    if (!document.querySelector('dialog[open]')) void router.push(path);
  }

  window.addEventListener('keydown', (event) => {
    // By position, so that it works on keyboards whose digits need Shift.
    const screen = SCREENS.find((_, index) => event.code === `Digit${index + 1}`);
    if (!screen || !(MAC ? event.metaKey : event.ctrlKey) || event.altKey) return;
    event.preventDefault();
    go(screen.path);
  });

  host.onCommand?.((command) => {
    if (command.name === 'go') go(command.path);
    else if (command.name === 'toggle-theme') theme.toggle();
  });
}
