// The two options for what only the user knows.
import path from 'node:path';
import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { enumShake } from '../src/index.ts';
import { codeOf, makeProject, readFiles, run } from './plugin/project.ts';

/** Builds `main.js` as a server's entry, and runs `host.js` on it. */
async function buildAndRun(files, options, format = 'es') {
  const root = makeProject(files);
  const entryFileNames = format === 'es' ? 'main.js' : 'main.cjs';
  await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [enumShake(options)],
    ssr: { noExternal: true },
    build: { ssr: 'main.js', rollupOptions: { output: { format, entryFileNames } } },
  });
  return { code: codeOf(readFiles(path.join(root, 'dist'))), printed: run(root, 'host.js') };
}

describe('sealed', () => {
  const files = {
    'node_modules/@shop/cart/package.json': '{"type":"module","main":"index.js"}',
    'node_modules/@shop/cart/index.js': `
      export class Cart {
        constructor() { this.clear = function () { return 'goneClear'; }; this.onclose = function () { return 'closed'; }; }
        total() { return this.sum(); }
        sum() { return 5; }
        onAdd() { return 'added'; }
        listed() { return 'listed'; }
        toJSON() { return 'as JSON'; }
        share() { return 'goneShare' + this.describe(watched); }
        describe() { return 'goneDescribe'; }
        get weight() { return 'goneWeight'; }
        static parse() { return 'goneParse'; }
        fire(type) { return this['onA' + type.slice(1)](); }
      }
      const watched = {};
      globalThis.watching = new WeakRef(watched);
      export function Line() {}
      Line.prototype.price = function () { return 2; };
      Line.prototype.refund = function () { return 'goneRefund'; };
      Object.assign(Line.prototype, { print() { return 'gonePrint'; } });
      export const tools = { round() { return 'goneRound'; } };
      const commands = { undo() { return 'undone'; } };
      export const perform = (name) => commands[name]();`,
    'node_modules/other/package.json': '{"type":"module","main":"index.js"}',
    'node_modules/other/index.js': `export class Other { visit() { return 'visited'; } }`,
    'main.js': `import { Cart, Line, tools, perform } from '@shop/cart';
      import { Other } from 'other';
      class Own { greet() { return 'hello'; } }
      const cart = new Cart(), line = new Line();
      globalThis.debug = { cart, line, tools, other: new Other(), own: new Own() };
      console.log(cart.total(), line.price(), cart.fire(String(['Add'])), JSON.stringify(cart), perform('odnu'.split('').reverse().join('')));
      console.log('total listed'.split(' ').map((name) => cart[name]()).join());`,
    'host.js': `import './dist/main.js'; console.log(debug.own.greet(), debug.other.visit?.());`,
  };
  const expected = '5 2 added "as JSON" undone\n5,listed\nhello';

  test.each([[['@shop/cart']], [['@shop/*']]])('%j drops the methods that nothing spells', async (sealed) => {
    const { code, printed } = await buildAndRun(files, { sealed });
    expect(printed).toBe(`${expected} visited`);
    expect(code).not.toMatch(/gone[A-Z]/);
  });

  test("keeps an instance's handlers, which the platform calls", async () => {
    const host = `import './dist/main.js'; console.log(debug.cart.onclose());`;
    expect((await buildAndRun({ ...files, 'host.js': host }, { sealed: true })).printed).toContain('closed');
  });

  test('keeps a method whose name is put together from a string and another name', async () => {
    const { printed, code } = await buildAndRun(
      {
        'host.js': `import './dist/main.js';`,
        'node_modules/theme/package.json': '{"type":"module","main":"index.js"}',
        'node_modules/theme/index.js': `
          export class Theme {
            constructor() { this.color = 'red'; this.hoverColor = function () { return 'pink'; }; }
            focusColor() { return 'blue'; }
            printColor() { return 'gonePrint'; }
            pick(state, name) { return this[state + name[0].toUpperCase() + name.slice(1)](); }
          }`,
        'main.js': `
          import { Theme } from 'theme';
          const theme = (globalThis.theme = new Theme());
          console.log(['hover', 'focus'].map((state) => theme.pick(state, Object.keys(theme)[0])).join());`,
      },
      { sealed: true },
    );
    expect(printed.trim()).toBe('pink,blue');
    expect(code).not.toContain('gonePrint');
  });

  test('true stands for all dependencies, and never for the own code', async () => {
    expect((await buildAndRun(files, { sealed: true })).printed).toBe(`${expected} undefined`);
  });

  test('is off by default', async () => {
    expect((await buildAndRun(files, {})).code.match(/gone[A-Z]/g)).toHaveLength(8);
  });

  test('gives way to keep, with all that the kept method spells', async () => {
    const host = `import './dist/main.js'; console.log(debug.cart.share());`;
    const { printed } = await buildAndRun({ ...files, 'host.js': host }, { sealed: true, keep: ['Cart.share'] });
    expect(printed).toContain('goneSharegoneDescribe');
  });

  test.each(['cart.share', 'cart.clear', 'line.refund', 'tools.round'])('a trap shows a use of %s', async (method) => {
    const host = `import './dist/main.js'; try { debug.${method}(); } catch (error) { console.log(error.message); }`;
    const { printed } = await buildAndRun({ ...files, 'host.js': host }, { sealed: true, mode: 'trap' });
    expect(printed).toMatch(new RegExp(`enum-shake.*${method.split('.')[1]}`));
  });
});

describe('usedExports', () => {
  const main = `class App {
      greeting = 'hello';
      fetch(request) { return { text: () => this.greeting + ' ' + request.url }; }
      mount() { return 'goneMount'; }
    }
    export default new App();
    export const handler = () => 'handled';
    export const spare = () => 'goneSpare';`;
  const hosts = {
    es: `import app, { handler } from './dist/main.js';`,
    cjs: `import main from './dist/main.cjs'; const { default: app, handler } = main;`,
  };
  const use = `console.log(app.fetch({ url: '/' }).text(), handler());`;

  test.each(['es', 'cjs'])('drops what the host does not use, in %s', async (format) => {
    const files = { 'main.js': main, 'host.js': hosts[format] + use };
    const { code, printed } = await buildAndRun(files, { usedExports: ['default.fetch', 'handler'] }, format);
    expect(printed).toBe('hello / handled');
    expect(code).not.toMatch(/gone[A-Z]/);
  });

  test.each([
    ['es', 'other'],
    ['es', 'default.fetc'],
    ['cjs', 'other'],
  ])('keeps what no path leads into: %s, %s', async (format, used) => {
    const load = format === 'es' ? `import app from './dist/main.js';` : hosts.cjs;
    const files = { 'main.js': main, 'host.js': `${load} console.log(app.mount());` };
    expect((await buildAndRun(files, { usedExports: [used] }, format)).printed).toBe('goneMount');
  });

  test('keeps the instances of an exported class', async () => {
    const files = {
      'main.js': `export default class { fetch() { return this.answer(); } answer() { return 42; } }`,
      'host.js': `import Entry from './dist/main.js'; console.log(new Entry().fetch());`,
    };
    expect((await buildAndRun(files, { usedExports: ['default.fetch'] })).printed).toBe('42');
  });

  test('a trap shows another use', async () => {
    const host = `import app from './dist/main.js'; try { app.mount(); } catch (error) { console.log(error.message); }`;
    const options = { usedExports: ['default.fetch'], mode: 'trap' };
    expect((await buildAndRun({ 'main.js': main, 'host.js': host }, options)).printed).toMatch(/enum-shake.*mount/);
  });
});
