import fs from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { writeMap } from '../../src/names/map.ts';
import { makeProject } from '../plugin/project.ts';
import { buildPage, command, reportOn, SHOP } from './build.ts';

beforeAll(() => void buildPage());

async function why(...args: string[]): ReturnType<typeof command> {
  const { folder } = await reportOn(SHOP);
  return command('why', ...args, '--report', folder);
}

test('why prints the chain from the use back to the entry', async () => {
  expect(await why('Cart.total')).toEqual({
    status: 0,
    stderr: '',
    stdout: `Cart.total is kept (21 B, cart.js:2)
  used in average at pay.js:5
      return cart.total() / cart.count();
  ← called in checkOut at pay.js:2
      return average(cart);
  ← called at main.js:5
      console.log(checkOut(cart));
  ← run by the entry main.js`,
  });
});

test.each([
  ['Cart', ['Cart.total is kept', 'Cart.count is kept', 'Cart.empty is removed']],
  ['Cart.*', ['Cart.total is kept', 'Cart.count is kept', 'Cart.empty is removed']],
  ['*.empty', ['Cart.empty is removed']],
  ['Cart.prototype.empty', ['Cart.empty is removed']],
  ['Cart#empty', ['Cart.empty is removed']],
  ['checkOut', ['checkOut is kept']],
])('why %s', async (name, headings) => {
  expect((await why(name)).stdout.match(/^\S+ is \w+/gm)).toEqual(headings);
});

test('why shows the interface of a function, and the remedy for an escape', async () => {
  expect((await why('checkOut')).stdout).toContain('checkOut(cart: Cart_count & Cart_total)');
  expect((await why('pad')).stdout).toMatch(
    /called in Logger\.write[^]*handed to code that cannot be followed at main\.js:6[^]*Hand over a plain object/,
  );
});

test('why --json', async () => {
  const { matches } = JSON.parse((await why('Cart.total', '--json')).stdout);
  expect(matches).toMatchObject([
    {
      owner: 'Cart',
      name: 'total',
      verdict: 'kept',
      chain: [{ kind: 'use', file: 'pay.js', line: 5 }, {}, {}, { kind: 'entry' }],
    },
  ]);
  const missing = await why('Cart.totl', '--json');
  expect([missing.status, JSON.parse(missing.stdout)]).toEqual([
    1,
    { formatVersion: 2, matches: [], suggestions: ['Cart.total'] },
  ]);
});

test.each([
  ['Cart.totl', 'Did you mean Cart.total?'],
  ['cart', 'Did you mean Cart?'],
  ['Crat.*', 'Did you mean Cart.*?'],
  ['total', 'Did you mean Cart.total?'],
  ['ShoppingBasket.total', 'Did you mean Cart.total?'],
  ['Nothing.likeThis', 'What the bundler itself drops'],
])('why %s suggests what is near', async (name, hint) => {
  expect(await why(name)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(hint) });
});

test('the report is found from a folder inside the project', async () => {
  const { root } = await reportOn({ ...SHOP, 'src/deep/note.txt': '' });
  const before = process.cwd();
  onTestFinished(() => process.chdir(before));
  process.chdir(path.join(root, 'src/deep'));
  expect((await command('why', 'Cart.total')).status).toBe(0);
  process.chdir(makeProject({}));
  expect(await command('why', 'Cart.total')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('enumShake({ report: true })'),
  });
});

test.each<[string, (text: string) => Buffer | string, string]>([
  ['with a byte-order mark', (text) => `\uFEFF${text}`, ''],
  ['in UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'), ''],
  ['in a legacy code page', (text) => Buffer.from(text.replace('Logger', 'Größe'), 'latin1'), 'is not valid UTF-8'],
  ['cut short', (text) => text.slice(0, 100), 'is not valid JSON'],
  ['of a later version', () => '{"formatVersion":3}', 'has format version 3'],
  ['of another tool', () => '{"outputs":[]}', 'is not a report of enum-shake'],
  ['without its lists', () => '{"formatVersion":1,"outputs":[null]}', 'is not a report of enum-shake'],
])('a report %s', async (_name, change, complaint) => {
  const file = path.join((await reportOn(SHOP)).folder, 'report.json');
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
  expect(await command('why', 'Cart', '--report', file)).toMatchObject({
    status: complaint ? 2 : 0,
    stderr: expect.stringContaining(complaint),
  });
});

// Written by enum-shake 0.1.0, and never to be made anew.
const STORED = path.join(import.meta.dirname, 'fixtures/report-1.json');

test.each([
  [
    'A.run',
    /its name is used on one of many kinds of object at main\.js:5\n.*each\.run\(\)[^]*run by the entry main\.js/,
  ],
  ['tools.helper', /too mixed with other values to be followed, and made at main\.js:3/],
  ['A.spare', /its name is spelled by a string at main\.js:7[^]*Reword it/],
  ['Shown.field', /what is logged, or read as data by outside code at main\.js:9/],
  ['A.unused', /^A\.unused is hollowed[^]*reached by a computed key at main\.js:6/],
])('why %s in a stored report of version 1', async (name, text) => {
  expect(await command('why', name, '--report', STORED)).toEqual({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(text),
  });
});

test('why without a name reads a stored report of version 1, and says that its sizes are estimates', async () => {
  const { status, stdout } = await command('why', '--report', STORED);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(
      /your code +385 B[^]*no measured gains[^]*1\. \d+ B: String that may be a key, at main\.js:7/,
    ),
  ]);
});

test.each([
  ['log.gz', gzipSync, 'gzip'],
  ['log.txt', gzipSync, 'gzip'],
  ['log.br', brotliCompressSync, 'Brotli'],
])('symbolicate says that %s is compressed', async (name, pack, packer) => {
  const root = makeProject({});
  writeMap(root, 'main', new Map([['minified:k3fq1', 'Cart']]));
  fs.writeFileSync(path.join(root, name), pack('at minified:k3fq1.total'));
  expect(await command('symbolicate', path.join(root, name), '--report', root)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`is compressed with ${packer}. Unpack it first`),
  });
});

test('control characters in the source do not reach the terminal', async () => {
  const { folder } = await reportOn({
    'main.js': "class A { m() { return Date.now(); } }\nconsole.log(new A().m(), '\u001b[2J');",
  });
  expect((await command('why', 'A.m', '--report', folder)).stdout).toContain("'\uFFFD[2J'");
});

test.each<[string[], number, RegExp]>([
  [['--help'], 0, /^Usage: enum-shake <command>/],
  [['why', '--help'], 0, /^Usage: enum-shake why/],
  [['symbolicate', '--help'], 0, /^Usage: enum-shake symbolicate/],
  [['--version'], 0, /^\d+\.\d+\.\d+/],
  [[], 2, /A command is missing/],
  [['wyh', 'Cart'], 2, /Did you mean "why"\?/],
  [['why', 'Cart', 'Logger'], 2, /takes one name/],
  [['why', 'Cart', '--jsno'], 2, /Unknown option '--jsno'/],
])('enum-shake %j', async (args, status, text) => {
  const result = await command(...args);
  expect([result.status, status === 0 ? result.stdout : result.stderr]).toEqual([status, expect.stringMatching(text)]);
});
