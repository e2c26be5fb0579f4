// Input that is very long, very deep or oddly spelled is shaken, or else left as it is with a warning that names the cause.
import vm from 'node:vm';
import { rollup, type Plugin } from 'rollup';
import { describe, expect, test } from 'vitest';
import type { EnumShakeOptions } from '../src/index.ts';
import { createPlugin, type PluginLimits } from '../src/plugin/plugin.ts';
import { repeat } from './support/programs.ts';

/** Shows whether the rest of the program was shaken. */
const PROBE = `class Probe { used() { return 'probe'; } goneUnused() { return 0; } }\nconsole.log(new Probe().used());\n`;

/** Hands `code` to the plugin as it stands, past the host's parser, which has limits and opinions of its own. */
async function shakeText(code: string, options: EnumShakeOptions = {}, limits: Partial<PluginLimits> = {}) {
  const source: Plugin = {
    name: 'source',
    resolveId: (id) => id,
    load: () => 'console.log(0);',
    renderChunk: () => ({ code, map: { mappings: '' } }),
  };
  const warnings: { code: unknown; message: string }[] = [];
  const built = await rollup({
    input: 'main.js',
    plugins: [source, createPlugin(options, limits)],
    onLog: (level, { pluginCode, message }) => void (level === 'warn' && warnings.push({ code: pluginCode, message })),
  });
  const { output } = await built.generate({ format: 'es', sourcemap: 'hidden' });
  return { text: output[0].code, warnings };
}

function run(code: string): string[] {
  const lines: string[] = [];
  vm.runInNewContext(`'use strict';${code.replace(/^#!.*/, '')}`, {
    console: { log: (...values: unknown[]) => lines.push(values.join(' ')) },
  });
  return lines;
}

function expectUnedited(code: string, { text, warnings }: Awaited<ReturnType<typeof shakeText>>, cause: RegExp): void {
  expect(warnings).toEqual([{ code: 'GAVE_UP', message: expect.stringMatching(cause) }]);
  // A failed `toBe` would print megabytes.
  expect(text.trim() === code.trim()).toBe(true);
}

const large: Record<string, string> = {
  'a table of 100,000 rows': `const rows = [${repeat(100_000, (index) => `{ id: ${index}, label: 'row ${index}' },`)}];
    console.log(rows.length, rows[99_999].label, rows.find((row) => row.id === 7).label);`,
  'an object of 50,000 members': `const table = { ${repeat(50_000, (index) => `key${index}: ${index},`)} };
    console.log(table.key7, table[JSON.parse('"key49999"')]);`,
  'an enum of 10,000 members': `var Code = (function (E) { ${repeat(10_000, (index) => `E[E["C${index}"] = ${index}] = "C${index}";`)} return E; })({});
    console.log(Code.C9999, Code[Code.C7]);`,
  // The engine could not run the whole chain either, so the run stops early where the analysis cannot tell.
  'a chain of 20,000 functions that call each other': `
    ${repeat(20_000, (index) => `function step${index}(item, left) { return left > 0 ? step${index + 1}(item, left - 1) : item; }`)}
    function step20000(item) { return item; }
    console.log(step0({ name() { return 'carried'; } }, JSON.parse('100')).name());`,
  'a chain of 20,000 unused functions': `${repeat(20_000, (index) => `function step${index}() { return step${index + 1}(); }`)} function step20000() {}`,
  'a chain of 20,000 variables': `const alias0 = { name() { return 'carried'; } };
    ${repeat(20_000, (index) => `const alias${index + 1} = alias${index};`)} console.log(alias20000.name());`,
  'a variable that is assigned in 5,000 branches': `let item = { id: -1 }; const wanted = JSON.parse('77');
    ${repeat(5000, (index) => `if (wanted === ${index}) item = { id: ${index} };`)} console.log(item.id);`,
  '1,500 classes in one line of descent': `class Level0 { depth() { return 0; } root() { return 'root'; } }
    ${repeat(1500, (index) => `class Level${index + 1} extends Level${index} { depth() { return super.depth() + 1; } own${index}() { return ${index}; } }`)}
    const last = new Level1500(); console.log(last.depth(), last.root(), last.own700());`,
  '1,500 classes with one base': `class Shape { describe() { return this.area(); } }
    ${repeat(1500, (index) => `class Shape${index} extends Shape { area() { return ${index}; } own${index}() {} }`)}
    console.log([${repeat(1500, (index) => `new Shape${index}()`, ', ')}].reduce((sum, shape) => sum + shape.describe(), 0));`,
  'helpers that each call the next twice, 40 deep': `const twice0 = (item) => item;
    ${repeat(40, (index) => `const twice${index + 1} = (item, isDeep) => (isDeep ? twice${index}(twice${index}({ item }, isDeep), isDeep) : item);`)}
    console.log(twice40({ name: 'carried' }, JSON.parse('false')).name);`,
};

const odd: Record<string, string> = {
  'non-ASCII names': `class Größe { 幅() { return '😀'; } goneÜbrig() { return '😀'; } 𠮷() { return 1; } \\u0061b() { return 2; } 'é'() { return 3; } }
    const größe = new Größe(); console.log(größe.幅(), größe['𠮷'](), größe.ab(), größe.\\u00e9());`,
  'line separators and comments between members': `const item = { /* , */ goneFirst: 1 /* , */, // }\u2028 kept: '\u2029', goneLast() {} /* } */, };
    class Item { first = 1\n goneMethod() {}\n ['second'] = 2\n goneOther() {}\n *third() { yield 3; } }
    const made = new Item(); console.log(item.kept.length, made.first, made.second, ...made.third());`,
  'members called __proto__': `const base = { inherited() { return 'inherited'; } }; const __proto__ = 'shorthand';
    class Odd { __proto__() { return 'method'; } } class Field { __proto__ = 'field'; }
    console.log({ __proto__: base }.inherited(), { '__proto__': base }.inherited(), { ['__proto__']: base }.inherited, { __proto__ }.__proto__);
    console.log(new Odd().__proto__(), new Field().__proto__, { __proto__() { return 'own'; } }.__proto__());`,
  'members called constructor': `class Odd { 'constructor'() { this.made = true; } ['constructor']() { return 'method'; } static constructor() { return 'static'; } }
    console.log(new Odd().made, new Odd().constructor(), Odd.constructor(), { constructor() { return 'own'; } }.constructor());`,
  'members called as those of Object.prototype': `const item = { hasOwnProperty: () => 1, toString: () => 2, __defineGetter__: 3, prototype: { valueOf: 4 } };
    var Word = (function (E) { E[E["constructor"] = 0] = "constructor"; E[E["__proto__"] = 1] = "__proto__"; return E; })({});
    console.log(item.hasOwnProperty(), item.toString(), item.__defineGetter__, item.prototype.valueOf, Word.constructor, Word[1], Word.__proto__ === 1);`,
};

const mustBeShaken: Record<string, string> = {
  ...Object.fromEntries(Object.entries({ ...large, ...odd }).map(([name, code]) => [name, PROBE + code])),
  'a byte-order mark': `\uFEFF${PROBE}`,
  'a hashbang': `#!/usr/bin/env node\n${PROBE}`,
  CRLF: `${PROBE}class Text {\n  goneFirst() {} // note\n  lines() {\n    return \`a\nb\`.length;\n  }\n}\nconsole.log(new Text().lines());\n`.replaceAll(
    '\n',
    '\r\n',
  ),
};

/** How deep a parser or a walk can go depends on the size of the stack. */
const deep: Record<string, string> = {
  'a sum of 3,000 terms': `const one = { valueOf: () => 1 }; console.log(${repeat(3000, () => 'one', ' + ')});`,
  'a sum of 30,000 terms': `const one = JSON.parse('1'); console.log(${repeat(30_000, () => 'one', ' + ')});`,
  'a literal nested 700 deep': `let item = ${'{ inner: '.repeat(700)}7${' }'.repeat(700)}; while (item.inner) item = item.inner; console.log(item);`,
  'a chain of 2,000 method calls': `const counter = { count: 0, add() { this.count++; return this; } }; console.log(counter${'.add()'.repeat(2000)}.count);`,
  '2,000 else-ifs': `const wanted = JSON.parse('1999'); ${repeat(2000, (index) => `if (wanted === ${index}) console.log(${index});`, ' else ')}`,
  'loops nested 40 deep': `let item = { id: 0 }; ${repeat(40, (index) => `for (let i = 0; i < 1; i++) { item = { id: ${index}, item };`)}${'}'.repeat(40)} console.log(item.id);`,
};

describe.each(['remove', 'trap'] as const)('in mode %s', (mode) => {
  const expectShaken = (code: string, { text, warnings }: Awaited<ReturnType<typeof shakeText>>): void => {
    expect(warnings).toEqual([]);
    expect(run(text)).toEqual(run(code));
    if (mode === 'remove') expect(text.match(/gone\p{Lu}\w*/gu)).toBeNull();
  };

  test.each(Object.keys(mustBeShaken))('%s is shaken', async (name) => {
    expectShaken(mustBeShaken[name], await shakeText(mustBeShaken[name], { mode }));
  });

  test.each(Object.keys(deep))('%s is shaken or left unedited', async (name) => {
    const code = PROBE + deep[name];
    const result = await shakeText(code, { mode });
    if (result.warnings.length > 0) expectUnedited(code, result, /nested too deeply|stack/);
    else expectShaken(code, result);
  });

  // Node cannot compile this one, so it is not run.
  test('a chain of 20,000 method calls is shaken or left unedited', async () => {
    const chain = `counter${'.add()'.repeat(20_000)}`;
    const code = `${PROBE}const counter = { add() { console.log('added'); return this; } }; ${chain};`;
    const result = await shakeText(code, { mode });
    if (result.warnings.length > 0) expectUnedited(code, result, /nested too deeply|stack/);
    else expect([chain, "'added'"].map((part) => result.text.includes(part))).toEqual([true, true]);
  });
});

describe('is left unedited, with its cause', () => {
  test.each([
    ['a decorator', 'const logged = (method) => method; class Door { @logged open() {} }'],
    ['an auto-accessor', 'class Door { accessor isOpen = false; }'],
  ])('%s', async (_name, code) => {
    expectUnedited(PROBE + code, await shakeText(PROBE + code), /cannot be parsed|decorator|accessor/);
  });

  test('more text than the limit', async () => {
    const code = PROBE + large['1,500 classes with one base'];
    expectUnedited(code, await shakeText(code, {}, { codeLength: 1000 }), /1,?000|limit|large/);
  });
});
