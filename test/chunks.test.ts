// Bundlers choose their own chunks and specifiers, so these programs go to `shake()` as text.
import { describe, test } from 'vitest';
import { expectSameChunksOnceShaken, withUnused } from './support/text.ts';

describe('an export that is read too early in a cycle still throws', () => {
  test.each([
    ['a default value', 'export default {};', 'value', 'value'],
    ['a default class', 'export default class {}', 'value', 'value'],
    ['a member of the namespace', 'export const value = {};', '* as first', 'first.value'],
    ['a pattern', 'export const value = {};', '* as first', '(({ value }) => {})(first)'],
    ['a spread', 'export const value = {};', '* as first', '({ ...first })'],
  ])('%s', (_name, exported, imported, read) => expectSameChunksOnceShaken('es', {
    'main.js': withUnused(`import './first.js';`),
    'first.js': `import './second.js'; ${exported}`,
    'second.js': `import ${imported} from './first.js'; try { ${read}; console.log('set'); } catch { console.log('unset'); }`,
  }));
});

describe('a CommonJS chunk keeps the variables of its wrapper', () => {
  test.each([
    ['var module', `var module = module || {}; module.exports = { text: () => 'a' };`],
    ['var exports', `var exports = exports || {}; exports.text = () => 'a';`],
    ['a var without a value', `var exports; (() => { exports.text = () => 'a'; })();`],
    ['var require', `var require = require || null; exports.text = () => (require ? 'a' : 'b');`],
    ['var __dirname', `var __dirname; exports.text = () => (__dirname ? 'a' : 'b');`],
    ['an assignment', `const api = exports; exports = null; api.text = () => (exports ? 'a' : 'b');`],
  ])('%s', (_name, code) => expectSameChunksOnceShaken('cjs', { 'main.js': withUnused(`console.log(require('./inner.js').text());`), 'inner.js': code }));
});

describe('a chunk that a literal names may also be loaded', () => {
  const print = '.then((inner) => console.log(inner.text()))';

  test.each([
    ['by a constant', `const path = './inner.js'; import(path)${print}; function neverCalled() { import('./inner.js'); }`],
    ['by a conditional', `import(JSON.parse('1') ? './inner.js' : './other.js')${print}; import('./inner.js').then((inner) => inner.size);`],
  ])('in import(), %s', (_name, code) => expectSameChunksOnceShaken('es', {
    'main.js': withUnused(code),
    'inner.js': `export const text = () => 'inner', size = 2;`,
    'other.js': `export const text = () => 'other';`,
  }));

  test.each([
    ['by a constant', `const path = './inner.js'; console.log(require(path).text());`],
    ['under another name', `const load = require; console.log(load('./inner.js').text());`],
  ])('in require(), %s', (_name, code) => expectSameChunksOnceShaken('cjs', {
    'main.js': `${code} function neverCalled() { require('./inner.js'); }`,
    'inner.js': `exports.text = () => 'inner';`,
  }));
});
