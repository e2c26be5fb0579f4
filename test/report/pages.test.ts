import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { appsFolder } from '../../playground/tools/apps.js';
import { startServer } from '../../playground/tools/server.js';
import { makeProject, readFiles, type Files } from '../plugin/project.ts';
import { launchBrowser } from '../support/browser.ts';
import { buildPage, bundle, reportOn, SHOP } from './build.ts';

let browser: Browser;
beforeAll(async () => {
  buildPage();
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Fails the test if the page logs an error, or asks for anything that `isExpected` does not allow. */
async function open(url: string, width: number, isExpected = (request: string): boolean => request.startsWith(url)): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => isExpected(request.url()) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const pageIn = (folder: string): string => pathToFileURL(path.join(folder, 'report.html')).href;
const openReport = async (files: Files, width = 1200): Promise<Page> => open(pageIn((await reportOn(files)).folder), width);
const overflows = (page: Page): Promise<boolean> => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
const textsOf = (page: Page, selector: string) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 60_000 });

async function goTo(page: Page, section: string): Promise<void> {
  await page.getByRole('link', { name: section, exact: true }).click();
  await page.getByRole('main', { name: section }).waitFor();
}

test('the treemap leads from a file to a class, its members and their chains', async () => {
  const page = await openReport(SHOP);
  await page.locator('.tile', { hasText: 'cart.js' }).click();
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code', 'cart.js']);
  await page.locator('.tile', { hasText: 'Cart' }).click();
  await textsOf(page, 'summary .name').toEqual(['Cart.empty', 'Cart.total', 'Cart.count']);

  await page.getByText('Cart.total').click();
  await textsOf(page, '.chain .source').toEqual(['pay.js:5', 'pay.js:2', 'main.js:5', 'main.js']);
  await page.getByRole('link', { name: 'checkOut' }).click();
  await textsOf(page, 'details[open] .name').toEqual(['checkOut(cart: Cart_count & Cart_total)']);
  await page.goBack();
  await textsOf(page, 'summary .name').toContain('Cart.empty');
});

test('the keyboard alone drills down and searches, and a reload keeps the search', async () => {
  const page = await openReport(SHOP);
  await page.getByRole('link', { name: 'All packages' }).focus();
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code']);

  await page.getByRole('link', { name: 'Members' }).press('Enter');
  await page.getByRole('searchbox').waitFor();
  await page.keyboard.type('/cart.');
  for (const key of ['Tab', 'r']) await page.keyboard.press(key);
  await textsOf(page, 'summary .name').toEqual(['Cart.empty']);
  await page.reload();
  await textsOf(page, '[role=status]').toEqual(['1 of 4 members']);
});

test('what keeps the most names the line, the remedy and the members', async () => {
  const page = await openReport(SHOP);
  await goTo(page, 'What keeps the most');
  expect(await page.locator('details[open]').innerText()).toMatch(/Handed to outside code[^]*main\.js:6[^]*track\(new Logger\(\)\);[^]*Hand over[^]*Logger\.write/);
});

test('text from the bundle stays text, and a long name fits a phone', async () => {
  const markup = '</script><!--<img src=x onerror=alert(1)>$&{{report}}';
  const page = await openReport({ 'main.js': `class A${'a'.repeat(90)} { '${markup}'(b) { return b; } }\nglobalThis.a = new A${'a'.repeat(90)}();` }, 360);
  for (const section of ['What keeps the most', 'Members', 'Interfaces', 'Enums', 'Names', 'Treemap']) {
    await goTo(page, section);
    if (/keeps|Members|Interfaces/.test(section)) expect(await page.getByRole('main').innerText()).toContain(markup);
    expect([section, await page.locator('img').count(), await overflows(page)]).toEqual([section, 0, false]);
  }
});

test('pinned and tagged names are listed', async () => {
  const files = { 'main.js': "class Circle {}\nconst shape = new Circle();\nconsole.log(shape.constructor.name === location.hash);" };
  for (const [names, row] of [['pin', /^Circlepinned$/], ['minify', /^Circletaggedminified:\w+$/]] as const) {
    const page = await open(pageIn((await reportOn(files, { names })).folder), 1200);
    await goTo(page, 'Names');
    await textsOf(page, '.area').toEqual([expect.stringMatching(row)]);
  }
});

test('a long list comes in pages, and each output has its own', async () => {
  const members = Array.from({ length: 120 }, (_, index) => `m${index}() {}`).join('\n');
  const { root, folder } = await reportOn({ 'main.js': `class A { ${members} }\nconsole.log(new A());` });
  await bundle(root, { report: true }, { format: 'system' });
  const page = await open(pageIn(folder), 1200);
  await goTo(page, 'Members');
  await page.getByRole('button', { name: 'Show more (70 left)' }).click();
  expect(await page.locator('summary').count()).toBe(100);
  await page.getByLabel('Output').selectOption('main.js (system)');
  await textsOf(page, 'main').toEqual([expect.stringContaining('is left unedited')]);
});

test("the playground's page follows an edit, survives a broken one, and links to the report", async () => {
  const tour = Object.entries(readFiles(path.join(appsFolder, 'tour'))).filter(([name]) => !name.includes('/'));
  const sources = makeProject(Object.fromEntries(tour.map(([name, text]) => [`tour/${name}`, text])));
  const server = await startServer({ apps: [], port: 0, sources, out: path.join(sources, 'out'), plugin: path.join(sources, 'no-plugin') });
  onTestFinished(() => server.close());
  const page = await open(server.url, 360);
  await textsOf(page, '#tour del').toEqual(expect.arrayContaining(['get isEmpty(): boolean {', 'OvernightFreight,', expect.stringContaining('const exchangeRates')]));
  expect(await page.locator('#tour del').allTextContents()).not.toContain('toJSON(): string[] {');
  expect(await overflows(page)).toBe(false);
  const saving = await page.locator('.track').innerText();

  const main = path.join(sources, 'tour/main.ts');
  fs.appendFileSync(main, 'console.log(cart.isEmpty);\n');
  await textsOf(page, '#tour del').not.toContain('get isEmpty(): boolean {');
  expect(await page.locator('#rows td').last().innerText()).toMatch(/^\+\d+ B$/);
  expect(await page.locator('.track').innerText()).not.toBe(saving);

  fs.appendFileSync(main, 'const = ;\n');
  await textsOf(page, '#problems pre').toEqual([expect.stringContaining('main.ts')]);
  await page.locator('#rows').getByRole('link', { name: 'tour' }).click();
  await textsOf(page, 'h1').toEqual(['enum-shake report']);
});
