import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import type { Files } from '../plugin/project.ts';
import { buildPage, bundle, reportOn, SHOP } from './build.ts';
import { overflows, textsOf, usePages } from './pages.ts';

beforeAll(() => void buildPage());
const open = usePages();

const pageIn = (folder: string): string => pathToFileURL(path.join(folder, 'report.html')).href;
const openReport = async (files: Files, width = 1200): Promise<Page> =>
  open(pageIn((await reportOn(files)).folder), width);

async function goTo(page: Page, section: string): Promise<void> {
  await page.getByRole('link', { name: section, exact: true }).click();
  await page.getByRole('main', { name: section }).waitFor();
}

test('the treemap leads from a file to a class, its members and their chains', async () => {
  const page = await openReport(SHOP);
  await goTo(page, 'Treemap');
  await page.locator('.tile', { hasText: 'cart.js' }).click();
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code', 'cart.js']);
  await page.locator('.tile', { hasText: 'Cart' }).click();
  await textsOf(page, 'summary .name').toEqual(['Cart.empty', 'Cart.total', 'Cart.count']);
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code', 'cart.js', 'Cart']);

  await page.getByText('Cart.total').click();
  await textsOf(page, '.chain .source').toEqual(['pay.js:5', 'pay.js:2', 'main.js:5', 'main.js']);
  await page.getByRole('link', { name: 'checkOut' }).click();
  await textsOf(page, 'details[open] .name').toEqual(['checkOut(cart: Cart_count & Cart_total)']);
  await page.goBack();
  await textsOf(page, 'summary .name').toContain('Cart.empty');
});

test('the keyboard alone drills down and searches, and a reload keeps the search', async () => {
  const page = await openReport(SHOP);
  await goTo(page, 'Treemap');
  await page.getByRole('link', { name: 'All packages' }).focus();
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code']);

  await page.keyboard.type('/cart.');
  for (const key of ['Tab', 'r']) await page.keyboard.press(key);
  await textsOf(page, 'summary .name').toEqual(['Cart.empty']);
  await page.reload();
  await textsOf(page, '[role=status]').toEqual(['1 of 7 members and functions']);
});

const WITH_LIBRARY: Files = {
  ...SHOP,
  'package.json': '{ "name": "tea-shop" }',
  'main.js': `${SHOP['main.js']}import './node_modules/clock/index.js';`,
  'node_modules/clock/index.js': `class Clock { tick() { return '${'kept for the global '.repeat(20)}'; } }\nglobalThis.clock = new Clock();`,
};

test('the page opens with the name of its app, its packages, and the causes with their remedies', async () => {
  const page = await openReport(WITH_LIBRARY);
  expect([await page.title(), await page.locator('h1').innerText()]).toEqual([
    'tea-shop: enum-shake report',
    'tea-shop enum-shake report',
  ]);
  await textsOf(page, '.package').toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^clock0 B of \d+ B dropped \(0\.0%\)Followed to its end$/),
      expect.stringMatching(/^your code/),
    ]),
  );
  expect(await page.locator('details[open]').innerText()).toMatch(
    /Handed to outside code[^]*clock\/index\.js:2[^]*globalThis\.clock = [^]*nothing to do[^]*Clock\.tick/,
  );
  expect(await page.locator('body').innerText()).not.toMatch(/onlooker|crowd|mixture|opaque|escape/i);
});

test('the page suggests an option with its gain, and lists what that drops', async () => {
  const page = await openReport(WITH_LIBRARY);
  await page.getByText("sealed: ['clock']").click();
  await textsOf(page, 'details[open]:has(code:text-is("sealed: [\'clock\']"))').toEqual([
    expect.stringMatching(/4\d\d BSet this if[^]*It drops 1 memberClock\.tick/),
  ]);
});

test('the filter leaves only the code of the project, in every section', async () => {
  const page = await openReport(WITH_LIBRARY);
  await page.getByLabel('Only my code').check();
  await textsOf(page, '.package .name').toEqual(['your code']);
  expect(await page.locator('details[open]').innerText()).toMatch(
    /main\.js:6[^]*track\(new Logger\(\)\);[^]*Hand over[^]*Logger\.write/,
  );
  for (const section of ['Treemap', 'Members', 'Interfaces']) {
    await goTo(page, section);
    expect(await page.getByRole('main').innerText()).not.toMatch(/clock/i);
  }
  await page.getByLabel('Only my code').uncheck();
  await textsOf(page, 'summary .name').toContain('Clock.tick()');
});

test.each([
  ['checkOut', 'checkOut(cart: Cart_count & Cart_total)'],
  ['Cart.total()', 'Cart.total'],
  ['Cart.prototype.total', 'Cart.total'],
])('a search for %s finds it', async (query, found) => {
  const page = await openReport(SHOP);
  await page.keyboard.type(`/${query}`);
  await textsOf(page, 'summary .name').toEqual([found]);
});

test('the tile of the smallest parts opens, also where all parts are small', async () => {
  const classes = Array.from(
    { length: 1500 },
    (_, index) => `class C${index} { m() {} }\nnew C${index}().x = globalThis.y(new C${index}());`,
  );
  const page = await openReport({ 'main.js': classes.join('\n') });
  await goTo(page, 'Treemap');
  await page.locator('.tile', { hasText: /^[\d,]+ others/ }).click();
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code', 'main.js', '1,500 others']);
  await page.locator('.tile', { hasText: /^[\d,]+ others/ }).click();
  await textsOf(page, '.crumbs a').toEqual(['All packages', 'your code', 'main.js', '1,480 others']);
  await page.locator('.area').first().click();
  await textsOf(page, 'summary .name').toEqual([expect.stringMatching(/^C\d+\.m$/)]);
});

test('no link of the treemap leads to an empty list', async () => {
  const page = await openReport({
    ...WITH_LIBRARY,
    'pay.js': `${SHOP['pay.js']}class Bare {}\nconsole.log(new Bare(), { loose: 1 });`,
  });
  await goTo(page, 'Treemap');
  const links = new Set(['#view=map']);
  for (const link of links) {
    await page.goto(`${page.url().split('#')[0]}${link}`);
    await page.reload();
    await page.locator('.tile, summary').first().waitFor();
    expect([link, await page.locator('.rows > li').count()]).not.toEqual([link, 0]);
    for (const next of await page.locator('.treemap a[href], .area[href]').all())
      links.add((await next.getAttribute('href'))!);
  }
  expect([...links].filter((link) => link.includes('owner=')).length).toBeGreaterThan(5);
});

test('text from the bundle stays text, and a long name fits a phone', async () => {
  const markup = '</script><!--<img src=x onerror=alert(1)>$&{{report}}';
  const page = await openReport(
    {
      'main.js': `class A${'a'.repeat(90)} { '${markup}'(b) { return b + '${'long enough to be a cause '.repeat(9)}'; } }\nglobalThis.a = new A${'a'.repeat(90)}();`,
    },
    360,
  );
  for (const section of ['Members', 'Interfaces', 'Enums', 'Names', 'Treemap', 'Overview']) {
    await goTo(page, section);
    if (/Overview|Members|Interfaces/.test(section)) expect(await page.getByRole('main').innerText()).toContain(markup);
    expect([section, await page.locator('img').count(), await overflows(page)]).toEqual([section, 0, false]);
  }
});

test('pinned and tagged names are listed', async () => {
  const files = {
    'main.js': 'class Circle {}\nconst shape = new Circle();\nconsole.log(shape.constructor.name === location.hash);',
  };
  for (const [names, row] of [
    ['pin', /^Circlepinned$/],
    ['minify', /^Circletaggedminified:\w+$/],
  ] as const) {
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
