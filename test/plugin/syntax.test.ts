import { expect, test } from 'vitest';
import { engineAccepts, syntaxErrorIn } from '../../src/pipeline/syntax.ts';
import type { Format } from '../../src/syntax/bundle.ts';

test.each<[Format, string]>([
  [
    'es',
    `import a, { b as c } from './a-!~{001}~.js';\nimport * as d from "d";\nimport './e.js';\nclass F {}\nexport { F as t, c };`,
  ],
  ['es', `var a; let b; function c() {}\nexport { a, b, c as default };\nexport * from 'd';\nexport { e } from 'e';`],
  ['es', `#!/usr/bin/env node\nimport('./a.js');\nimport.meta.url; // the end`],
  ['es', 'const a = await 1;\nexport { a };'],
  ['cjs', `if (exports.a) return;`],
  ['iife', `var Library = (function () {})();`],
])('the engine alone accepts %s: %j', (format, code) => {
  expect(engineAccepts(code, format)).toBe(true);
});

test.each([
  'export function guard() {}',
  'using file = open();',
  'const text = `\nexport { missing };\n`;',
  `import a from 'a;b';`,
])('a valid module passes, whichever parser it takes: %j', (code) => {
  expect(syntaxErrorIn(code, 'es')).toBeUndefined();
});

test.each<[Format, string]>([
  ['es', 'function unused() { return { a: 1,, b: 2 }; }'],
  ['es', 'class A { b() { return this.#gone; } }'],
  ['es', 'const a = 1;\nexport { a, gone };'],
  ['es', 'export { URL };'],
  ['es', '{ let inner; }\nexport { inner };'],
  ['es', 'let a;\nexport { a, a };'],
  ['es', `import { a,, b } from './a.js';`],
  ['es', `import { a } from './a.js';\nvar a;`],
  ['es', 'with (a) {}'],
  ['es', '}); (function () {'],
  ['es', '} function after() {'],
  ['es', 'function plain() { await 1; }'],
  ['cjs', 'function a() { break; }'],
  ['umd', '(function () { if (a) else b(); })();'],
  ['iife', 'return;'],
])('a fault is found in %s: %j', (format, code) => {
  expect(syntaxErrorIn(code, format)).toMatchObject({ message: expect.any(String), pos: expect.any(Number) });
});

test.each<Format>(['es', 'cjs', 'iife'])('checking %s runs none of the code', (format) => {
  expect(engineAccepts('globalThis.hasRun = true;', format)).toBe(true);
  expect(globalThis).not.toHaveProperty('hasRun');
});
