import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.ts';

/** Only ends a hang. */
const PATIENCE_MS = 120_000;

/** Gives the tests of a file a way to open a page. A test fails if its page logs an error, or asks for anything from elsewhere. */
export function usePages(): (url: string, width: number, origin?: string) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());
  return async (url, width, origin = url) => {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const faults: string[] = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(origin) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export const overflows = (page: Page): Promise<boolean> =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

/** A page that is reloading has no texts yet. */
export const textsOf = (page: Page, selector: string) =>
  expect.poll(
    () =>
      page
        .locator(selector)
        .allTextContents()
        .catch(() => undefined),
    { timeout: PATIENCE_MS },
  );
