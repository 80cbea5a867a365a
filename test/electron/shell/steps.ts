import { appPage } from '#test/e2e/pages/app.ts';
import type { App } from '#test/support/electron/app.ts';

/** For items that have no shortcut. */
export function clickMenu(app: App, label: string) {
  return app.inMain(({ Menu }, label) => {
    const items = Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu!.items);
    items.find((item) => item.label === label)!.click();
  }, label);
}

/** From the page, as far as agreeing to it. */
export async function restoreFrom(app: App, backup: string) {
  await appPage(app.page).openBackup();
  await appPage(app.page).restoreButton.click();
  await (await app.dialog()).choose(backup);
  await (await app.dialog()).agree();
}
