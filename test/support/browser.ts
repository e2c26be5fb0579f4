import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

/** Answered from disk, so no socket is opened. `localhost` makes the page a secure context. */
export const ORIGIN = 'http://localhost:4173';

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  '--disable-background-networking',
];

/** Launches `CHROMIUM`, or else the Chromium on the PATH. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM || findOnPath(['chromium', 'chromium-browser']);
  if (!executablePath)
    throw new Error(
      'There is no Chromium on the PATH. Install it (on Debian: apt-get install chromium), or set CHROMIUM to its executable.',
    );
  return chromium.launch({ executablePath, args: FLAGS });
}

function findOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

/** Answers every request of the page and its workers from `folder`. Anything else gets a 404. */
export async function serveFolder(page: Page, folder: string): Promise<void> {
  await page.context().route('**/*', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    const file = path.join(folder, decodeURIComponent(pathname), pathname.endsWith('/') ? 'index.html' : '');
    const found = origin === ORIGIN && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    return found ? route.fulfill({ path: file }) : route.fulfill({ status: 404 });
  });
}

export interface RunOptions {
  /** The page to open, from the folder's root. */
  readonly page?: string;
  /** Called before the page loads. */
  readonly before?: (page: Page) => unknown;
  /** Called once the run has ended, while the page is still open. */
  readonly after?: (page: Page) => unknown;
  readonly timeoutMs?: number;
}

/** Opens a built folder and returns its `console.log` lines. The last is `DONE`, `UNCAUGHT <message>` or `TIMEOUT`. */
export async function runInBrowser(browser: Browser, folder: string, options: RunOptions = {}): Promise<string[]> {
  const page = await browser.newPage({ viewport: { width: 800, height: 600 }, locale: 'en-US', timezoneId: 'UTC' });
  let timer: NodeJS.Timeout | undefined;
  try {
    await serveFolder(page, folder);
    await options.before?.(page);
    const finished = new Promise<string[]>((resolve) => {
      const lines: string[] = [];
      const end = (last: string): void => resolve([...lines, last]);
      timer = setTimeout(end, options.timeoutMs ?? 80_000, 'TIMEOUT');
      page.on('pageerror', (error) => end(`UNCAUGHT ${error.message}`));
      page.on('console', (message) => {
        if (message.type() !== 'log') return;
        if (message.text() === 'DONE') end('DONE');
        else lines.push(message.text());
      });
    });
    await page.goto(new URL(options.page ?? '/', ORIGIN).href, { waitUntil: 'commit' });
    const lines = await finished;
    await options.after?.(page);
    return lines;
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
