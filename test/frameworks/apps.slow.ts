// Each app is built by its framework's own command, with the plugin switched off and on, and both builds are served and used.
import { afterAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { buildApp, type App } from './build.ts';
import { whileServing } from './serve.ts';

const browser = await launchBrowser();
afterAll(() => browser.close());

/** The text that a visitor sees at each step, and whatever goes wrong in the page. */
async function shop(origin: string): Promise<string[]> {
  const page = await browser.newPage();
  const seen: string[] = [];
  page.on('pageerror', (error) => seen.push(`UNCAUGHT ${error.message}`));
  page.on('console', (message) => {
    if (/error|warn/.test(message.type()) && !message.location().url.endsWith('/favicon.ico'))
      seen.push(message.text());
  });
  try {
    await page.goto(origin);
    const first = await page.locator('output').innerText();
    // The button is enabled once the page is interactive.
    await page.locator('button').click();
    seen.push(first, await page.locator('output').filter({ hasNotText: first }).innerText());
    await page.locator('a').click();
    await page.locator('time').waitFor();
    seen.push(await page.locator('main').innerText());
    await page.reload();
    seen.push(await page.locator('time').innerText());
    return seen.map((text) => text.replace(/\s+/g, ' ').trim());
  } finally {
    await page.close();
  }
}

async function callWorker(origin: string): Promise<string[]> {
  const seen: string[] = [];
  for (const [method, route] of [
    ['POST', '/basket/ann'],
    ['POST', '/basket/ann'],
    ['GET', '/delivery'],
    ['GET', '/missing'],
  ]) {
    const response = await fetch(origin + route, { method });
    seen.push(`${response.status} ${await response.text()}`);
  }
  return seen;
}

const DAY = 'Saturday, 2 February';
const visit = (note = '') => ({ use: shop, expected: ['21.39', '42.78', note + DAY, DAY] });

const apps: (App & { use: typeof shop; expected: string[]; serve: (port: number) => string[] })[] = [
  {
    name: 'nuxt',
    build: ['nuxt', 'build'],
    parts: { browser: '.output/public', server: '.output/server' },
    summaries: 3,
    serve: () => ['node', '.output/server/index.mjs'],
    ...visit(),
  },
  {
    name: 'sveltekit',
    build: ['vite', 'build'],
    parts: { browser: 'build/client', server: 'build/server' },
    summaries: 2,
    serve: () => ['node', 'build/index.js'],
    ...visit(),
  },
  {
    name: 'astro',
    build: ['astro', 'build'],
    parts: { browser: 'dist/client', server: 'dist/server' },
    summaries: 3,
    serve: () => ['node', 'dist/server/entry.mjs'],
    // The capitals come from a style that Astro puts into the server's code after the build.
    ...visit('WE DELIVER IN THREE DAYS. '),
  },
  {
    name: 'react-router',
    build: ['react-router', 'build'],
    parts: { browser: 'build/client', server: 'build/server' },
    summaries: 2,
    serve: () => ['react-router-serve', 'build/server/index.js'],
    ...visit(),
  },
  {
    name: 'pwa',
    build: ['vite', 'build'],
    parts: { browser: 'dist/assets', worker: 'dist/sw.js' },
    summaries: 2,
    serve: (port) => ['vite', 'preview', '--host', '127.0.0.1', '--port', `${port}`, '--strictPort'],
    ...visit('Cached: 200 '),
  },
  {
    name: 'worker',
    build: ['node', 'build.js'],
    parts: { worker: 'dist' },
    summaries: 1,
    serve: (port) => ['workerd', 'serve', 'wrangler.json', '--socket-addr', `http=127.0.0.1:${port}`],
    use: callWorker,
    expected: ['200 {"total":"21.39"}', '200 {"total":"42.78"}', `200 <time>${DAY}</time>`, '404 404 Not Found'],
  },
];

test.for(apps)('$name behaves the same and is smaller', async (app) => {
  const plain = await buildApp(app, 'off');
  expect(await whileServing(plain.folder, app.serve, app.use)).toEqual(app.expected);
  const shaken = await buildApp(app, 'on');
  expect(await whileServing(shaken.folder, app.serve, app.use)).toEqual(app.expected);

  // Without the bracket, this would take Rolldown's table of slow plugins, which depends on the machine.
  const lines = shaken.log.split('\n').filter((line) => line.includes('enum-shake]'));
  expect(lines).toEqual(Array(app.summaries).fill(expect.stringMatching(/dropped [\d,]+ member/)));
  for (const part of Object.keys(app.parts)) {
    const [before, after] = [plain.bytes[part], shaken.bytes[part]];
    console.log(`${app.name}, ${part}: ${before} → ${after} bytes (${((after / before - 1) * 100).toFixed(1)}%)`);
    expect(after).toBeLessThan(before);
  }
});
