import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** One line for each element with a serious or critical axe finding, so that `toEqual([])` explains itself. */
export async function seriousFindings(page: Page) {
  // Evaluated through the debugger, because the page's content security policy forbids a script tag.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    // Preloading would fetch the style sheets again.
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'], preload: false }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}
