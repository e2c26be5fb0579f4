import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser, type Page } from 'playwright-core';

/** Answered from disk, so no socket is opened. `localhost` makes the page a secure context. */
export const ORIGIN = 'http://localhost:4173';

const FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic', '--disable-background-networking'];

/** Launches `CHROMIUM`, else the Chromium on the PATH, else the one in @sparticuz/chromium. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM || findOnPath(['chromium', 'chromium-browser']);
  return executablePath ? chromium.launch({ executablePath, args: FLAGS }) : launchPackagedBrowser();
}

function findOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

export async function launchPackagedBrowser(): Promise<Browser> {
  const folder = unpackBrowser();
  return chromium.launch({
    executablePath: path.join(folder, 'chromium'),
    // Not the package's own flags: they switch off web security and allow only one page.
    args: [...FLAGS, '--use-gl=angle', '--in-process-gpu', '--ignore-gpu-blocklist', '--no-zygote'],
    env: { ...process.env, LD_LIBRARY_PATH: path.join(folder, 'lib'), FONTCONFIG_PATH: folder },
  });
}

// The package's own unpacking leaves out the system libraries except on AWS Lambda,
// and hands a half-written binary to a second test file that starts at the same time.
function unpackBrowser(): string {
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const archives = path.join(entry, '../../../bin');
  const { size } = fs.statSync(path.join(archives, 'chromium.br'));
  const folder = path.join(os.tmpdir(), `enum-shake-chromium-${size}`);
  if (fs.existsSync(folder)) return folder;

  const draft = fs.mkdtempSync(`${folder}-`);
  const inflate = (name: string): Buffer => brotliDecompressSync(fs.readFileSync(path.join(archives, name)));
  fs.writeFileSync(path.join(draft, 'chromium'), inflate('chromium.br'), { mode: 0o755 });
  for (const name of ['al2023.tar.br', 'fonts.tar.br', 'swiftshader.tar.br']) {
    execFileSync('tar', ['-xf', '-', '-C', draft], { input: inflate(name) });
  }
  fs.writeFileSync(
    path.join(draft, 'fonts.conf'),
    `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`,
  );
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true });
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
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
