import fs from 'node:fs';
import path from 'node:path';
import { parse, type Options } from 'acorn';
import { expect, test } from 'vitest';
import { ChunkParser } from '../src/syntax/parser.ts';

function outcome(run: () => unknown) {
  try {
    return JSON.parse(JSON.stringify(run(), (_, value) => (typeof value === 'bigint' ? `${value}n` : value)));
  } catch (error) {
    return String(error);
  }
}

function expectSameAsAcorn(code: string) {
  for (const sourceType of ['module', 'script'] as const) {
    const options: Options = { ecmaVersion: 'latest', sourceType };
    expect(outcome(() => new ChunkParser(options, code).parse()), code).toEqual(outcome(() => parse(code, options)));
  }
}

const WORDS = ['plain', 'async', 'of', 'let', 'static', 'yield', 'await', 'arguments', 'eval', 'enum', 'class', 'in', 'get', 'using', 'né', 'é', 'a\u{1d4b3}', 'pl\\u0061in', 'cl\\u0061ss', '\\u0061wait', '$_0'];
const PLACES = [
  'W', 'W\u00a0', 'var W = 1', 'a.W / 2 / b', 'a?.W', '({ W })', '({ W: W })', '({ W() {} })', 'W: for (;;) break W', 'W => W', 'async W => 1', 'for (W of b);',
  'function* f() { W }', 'async function f(a = W) { W }', 'class A { a = W; W; #W; static { W } }', '"use strict"; W = 1', 'import { W } from "a"', 'f(W, ...W,)', '[, W]', '(W, W) => [W]', 'async (W) => W;', '[(a), W, b] = c', '[...a, W] = c', '({ a = 1, b: W, c })', 'for (var a = W; W; W);', '`${W}`',
];

test.each(WORDS)('the word %s gives the tree or error that acorn gives, at its first use and later', (word) => {
  for (const place of PLACES) for (const start of ['', 'a.W;\n']) expectSameAsAcorn((start + place).replaceAll('W', word));
});

const SIGNS = ['.', '?.', '...', '=', '==', '=>', ':', ',', '/', '`', '<!--', '-->'];
const NEIGHBOURS = ['', ' ', '\t', '\r\n', '\u00a0', '\u2028', '/**/', 'b', 'class', '1', '#c', 'é', '\\u0062', '(b)', '[b]', '/b/', '`${ b }`'];

test.each(SIGNS)('the sign %s gives the tree or error that acorn gives, whatever stands around it', (sign) => {
  for (const before of NEIGHBOURS) for (const after of NEIGHBOURS) for (const end of ['', 'd.e()']) expectSameAsAcorn(`a${before}${sign}${after}${end}`);
});

test('words with the same hash stay apart', () => {
  expectSameAsAcorn('Aa; BB; Aa; if (jG) jG; else hi, a.if, jG');
});

test('the keep cases give the trees that acorn gives', () => {
  const folder = path.join(import.meta.dirname, 'cases/keep');
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name, 'main.js')).filter((file) => fs.existsSync(file));
  expect(files.length).toBeGreaterThan(100);
  for (const file of files) expectSameAsAcorn(fs.readFileSync(file, 'utf8'));
}, 60_000);
