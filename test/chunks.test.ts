// Bundlers choose their own chunks and specifiers, so these programs go to `shake()` as text.
import { describe, expect, test } from 'vitest';
import { expectSameChunksOnceShaken, shakeFiles, withUnused } from './support/text.ts';

describe('an export that is read too early in a cycle still throws', () => {
  test.each([
    ['a default value', 'export default {};', 'value', 'value'],
    ['a default class', 'export default class {}', 'value', 'value'],
    ['a member of the namespace', 'export const value = {};', '* as first', 'first.value'],
    ['a pattern', 'export const value = {};', '* as first', '(({ value }) => {})(first)'],
    ['a spread', 'export const value = {};', '* as first', '({ ...first })'],
  ])('%s', (_name, exported, imported, read) =>
    expectSameChunksOnceShaken('es', {
      'main.js': withUnused(`import './first.js';`),
      'first.js': `import './second.js'; ${exported}`,
      'second.js': `import ${imported} from './first.js'; try { ${read}; console.log('set'); } catch { console.log('unset'); }`,
    }),
  );
});

describe('a CommonJS chunk keeps the variables of its wrapper', () => {
  test.each([
    ['var module', `var module = module || {}; module.exports = { text: () => 'a' };`],
    ['var exports', `var exports = exports || {}; exports.text = () => 'a';`],
    ['a var without a value', `var exports; (() => { exports.text = () => 'a'; })();`],
    ['var require', `var require = require || null; exports.text = () => (require ? 'a' : 'b');`],
    ['var __dirname', `var __dirname; exports.text = () => (__dirname ? 'a' : 'b');`],
    ['an assignment', `const api = exports; exports = null; api.text = () => (exports ? 'a' : 'b');`],
  ])('%s', (_name, code) =>
    expectSameChunksOnceShaken('cjs', {
      'main.js': withUnused(`console.log(require('./inner.js').text());`),
      'inner.js': code,
    }),
  );
});

describe('a chunk that a literal names may also be loaded', () => {
  const print = '.then((inner) => console.log(inner.text()))';

  test.each([
    [
      'by a constant',
      `const path = './inner.js'; import(path)${print}; function neverCalled() { import('./inner.js'); }`,
    ],
    [
      'by a conditional',
      `import(JSON.parse('1') ? './inner.js' : './other.js')${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a template',
      `import(\`./\${JSON.parse('"inner"')}.js\`)${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a name with a query',
      `import('./inner.js?at=' + Date.now())${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a name that climbs out of a folder',
      `import(\`./pages/\${JSON.parse('"../inner"')}.js\`)${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a name that starts a query',
      `import(\`./\${JSON.parse('"inner.js?"')}.css\`)${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a name that starts a fragment',
      `import(\`./\${JSON.parse('"inner.js#"')}/index.js\`)${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
    [
      'by a name from outside',
      `import(JSON.parse('"./inner.js"'))${print}; function neverCalled() { import('./inner.js'); }`,
    ],
    [
      'by a URL',
      `import(new URL('inner.js', import.meta.url))${print}; import('./inner.js').then((inner) => inner.size);`,
    ],
  ])('in import(), %s', (_name, code) =>
    expectSameChunksOnceShaken('es', {
      'main.js': withUnused(code),
      'inner.js': `export const text = () => 'inner', size = 2;`,
      'other.js': `export const text = () => 'other';`,
    }),
  );

  test.each([
    ['by a constant', `const path = './inner.js'; console.log(require(path).text());`],
    ['under another name', `const load = require; console.log(load('./inner.js').text());`],
    ['once it has escaped', `globalThis.box = { load: require }; console.log(box.load('./inner.js').text());`],
    ['by a sum', `console.log(require('./' + JSON.parse('"inner"') + '.js').text());`],
    ['without its extension', `console.log(require(__dirname + '/inner').text());`],
  ])('in require(), %s', (_name, code) =>
    expectSameChunksOnceShaken('cjs', {
      'main.js': `${code} function neverCalled() { require('./inner.js'); }`,
      'inner.js': `exports.text = () => 'inner';`,
    }),
  );
});

test.each([
  ['another file before its query', '`./other.js?at=${name}`'],
  ['a scheme that names no file', '`node:${name}`'],
])('a specifier that is put together leaves a chunk alone if it has %s', (_name, specifier) => {
  const shaken = shakeFiles('es', {
    'main.js': `import(${specifier}).then(external); import('./inner.js').then((inner) => console.log(inner.size));`,
    'inner.js': `const goneText = () => 'inner', size = 2; export { goneText, size };`,
  });
  expect(shaken['inner.js']).not.toContain('goneText');
});
