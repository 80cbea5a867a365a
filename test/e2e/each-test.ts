import { afterEach, beforeEach, expect } from 'vitest';
import { type BrowserDesk, openBrowserDesk } from '#test/support/browser.ts';

/** A fresh desk for each test of a file, which fails if the page logs an error. */
export function deskForEachTest() {
  const desk = {} as BrowserDesk;
  beforeEach(async () => void Object.assign(desk, await openBrowserDesk()));
  afterEach(async () => {
    const errors = [...desk.errors];
    await desk.close();
    expect(errors).toEqual([]);
  });
  return desk;
}
