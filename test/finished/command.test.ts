import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { BuildOptions } from 'esbuild';
import { build as viteBuild } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { codeOf, makeProject, run, writeFiles, type Files } from '../plugin/project.ts';
import { buildPage, readReport } from '../report/build.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { bundle, FAILING, filesIn, placesIn, shakeIn, SHOP } from './support.ts';

const OUT = ['dist/main.js', '--out', 'out'];

/** A project whose bundle lies in `dist`, minified, with source maps. */
async function built(files: Files, options: BuildOptions = {}): Promise<string> {
  const root = makeProject(files);
  await bundle(root, { minify: true, splitting: true, sourcemap: true, ...options });
  return root;
}

const inDist = (files: Files): string =>
  makeProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text])));

/** Shakes `dist/main.js`, which must then print what it did before. Returns the files of `out`. */
async function expectSame(root: string, ...flags: string[]): Promise<Files> {
  const [printed, input] = [run(root, 'dist/main.js'), filesIn(root, 'dist')];
  expect(await shakeIn(root, ...OUT, ...flags)).toMatchObject({ status: 0, stderr: '' });
  expect(filesIn(root, 'dist')).toEqual(input);
  fs.renameSync(path.join(root, 'dist'), path.join(root, 'moved'));
  expect(run(root, 'out/main.js')).toBe(printed);
  fs.renameSync(path.join(root, 'moved'), path.join(root, 'dist'));
  return filesIn(root, 'out');
}

async function expectFailure(root: string, args: string[], message: string | RegExp, status = 2): Promise<void> {
  const before = fs.readdirSync(root, { recursive: true }).toSorted();
  const files = filesIn(root, '.');
  const answer = await shakeIn(root, ...args);
  expect(answer.stderr).toMatch(message);
  expect(answer.status).toBe(status);
  expect([fs.readdirSync(root, { recursive: true }).toSorted(), filesIn(root, '.')]).toEqual([before, files]);
}

const LIBRARY = 'export const tools = { goneTool() {}, use() { return "used"; } };';
const USER = 'import { tools } from "./lib.js"; console.log(tools.use());';
const traceOf = (root: string, script: string): string[] =>
  placesIn(execFileSync(process.execPath, ['--enable-source-maps', script], { cwd: root, encoding: 'utf8' }), root);

describe('names', () => {
  test('edited chunks get new ones, importers follow, and the sizes are printed', async () => {
    const root = await built(SHOP);
    const out = await expectSame(root);
    expect(codeOf(out)).not.toContain('gone');
    expect(Object.keys(out).join()).toMatch(
      /^(chunk-\w{8}\.js),\1\.map,(lazy-\w{8}\.js),\2\.map,main\.js,main\.js\.map$/,
    );
    expect(Object.keys(out).filter((name) => name in filesIn(root, 'dist'))).toEqual(['main.js', 'main.js.map']);

    const { stdout } = await shakeIn(root, ...OUT);
    expect(stdout).toMatch(
      /^main\.js \(es\): dropped 2 members[^]*\nout\/lazy-\w+\.js +\d+ B +→ +\d+ B +-[\d.]+%\n3 scripts in out /,
    );
    expect(filesIn(root, 'out'), 'a second run').toEqual(out);
  });

  test('a chunk that only imports an edited one is renamed too, in a cycle as well, and any other is not', async () => {
    const out = await expectSame(
      inDist({
        'main.js': 'import "./a.js"; import "./same.js";',
        'a.js': 'import "./deep/b.js"; console.log("a");',
        'deep/b.js': `import "../a.js"; ${USER.replace('./', '../')}`,
        'lib.js': LIBRARY,
        'same.js': 'console.log("same");',
      }),
    );
    expect(Object.keys(out).join()).toMatch(/^a-\w{8}\.js,deep\/b-\w{8}\.js,lib-\w{8}\.js,main\.js,same\.js$/);
  });

  test('other bytes get another name', async () => {
    const root = inDist({ 'main.js': USER, 'lib.js': LIBRARY.replace('goneTool() {}', 'a() {}, b() {}') });
    await expectSame(root);
    expect(Object.keys(await expectSame(root, '--keep', 'tools.a'))).toHaveLength(3);
  });

  test('namesakes in other folders are told apart', async () => {
    const main =
      'import { tools } from "./a/index.js"; import * as b from "./b/index.js"; console.log(tools.use(), b.name);';
    const out = await expectSame(
      inDist({ 'main.js': main, 'a/index.js': LIBRARY, 'b/index.js': 'export const name = "b";' }),
    );
    expect(codeOf(out)).not.toContain('goneTool');
  });

  test('a chunk that nothing loads any more is left out', async () => {
    const main = 'const a = { goneLoad: () => import("./lib.js"), b: 1 }; console.log(a.b); export {};';
    expect(Object.keys(await expectSame(inDist({ 'main.js': main, 'lib.js': LIBRARY })))).toEqual(['main.js']);
  });

  test('several entries keep their names, their folders and their exports', async () => {
    const root = inDist({
      'pages/a.js': USER.replace('./', '../'),
      'pages/b.js': 'export { tools } from "../lib.js";',
      'lib.js': LIBRARY,
    });
    await shakeIn(root, 'dist/pages/a.js', 'dist/pages/b.js', '-o', 'out');
    expect(filesIn(root, 'out')).toEqual(filesIn(root, 'dist'));
  });
});

describe('source maps', () => {
  const PLACES = ['fail.js:7:11', 'lazy.js:4:25', 'main.js:3:49'];

  test.each([true, 'inline'] as const)(
    'a stack trace leads to the source from any folder, with sourcemap: %s',
    async (sourcemap) => {
      const root = await built(FAILING, { sourcemap, chunkNames: 'chunks/[name]' });
      await shakeIn(root, 'dist/main.js', '--out', 'some/where');
      expect(traceOf(root, 'some/where/main.js')).toEqual(PLACES);
      expect(codeOf(filesIn(root, 'some')).replace(/sourceMappingURL.*/g, '')).not.toContain('gone');
      expect(Object.keys(filesIn(root, 'some'))).toHaveLength(sourcemap === true ? 6 : 3);
    },
  );

  test('a byte-order mark, CRLF, a hashbang and legal comments stay, and change nothing else', async () => {
    const root = await built(
      { ...FAILING, 'main.js': `#!/usr/bin/env node\n/*! licence */ ${FAILING['main.js']}` },
      { minify: false },
    );
    for (const [name, text] of Object.entries(filesIn(root, 'dist')))
      writeFiles(root, {
        [`dist/${name}`]: (/^chunk.*js$/.test(name) ? '\uFEFF' : '') + text.replaceAll('\n', '\r\n'),
      });
    expect(await shakeIn(root, ...OUT)).toMatchObject({ status: 0, stderr: '' });
    const out = filesIn(root, 'out');
    expect(traceOf(root, 'out/main.js')).toEqual([...PLACES.slice(0, 2), 'main.js:4:49']);
    expect([Object.values(out)[0][0], codeOf(out).includes('gone')]).toEqual(['\uFEFF', false]);
    expect(out['main.js']).toMatch(/^#!\/usr\/bin\/env node\r\n[^]*\/\*! licence \*\//);
    expect(fs.statSync(path.join(root, 'out/main.js')).mode & 0o100).toBe(0o100);
  });

  test('a hidden map is found, and stays hidden', async () => {
    const out = await expectSame(await built(SHOP, { sourcemap: 'external' }), '--keep', 'Cart.goneShare');
    expect([Object.keys(out).length, codeOf(out).match(/gone\w+|sourceMappingURL/g)]).toEqual([6, ['goneShare']]);
  });

  test.each([
    ['missing', undefined],
    ['no JSON', '<html>'],
    ['no map', '{"version":3}'],
    ['short of sources', '{"version":3,"sources":[],"names":[],"mappings":"ACAA"}'],
  ])('a map that is %s gets a warning, and the file is shaken', async (_, map) => {
    const root = inDist({
      'main.js': `${LIBRARY.slice(7)} console.log(tools.use()); export {};\n//# sourceMappingURL=main.js.map`,
      ...(map && { 'main.js.map': map }),
    });
    expect(await shakeIn(root, ...OUT)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('The source map of dist/main.js cannot be used'),
    });
    expect([Object.keys(filesIn(root, 'out')), run(root, 'out/main.js')]).toEqual([['main.js'], 'used']);
    expect(codeOf(filesIn(root, 'out'))).not.toMatch(/goneTool|sourceMappingURL/);
  });

  test('they tell the packages, the names and the pragmas', async () => {
    const root = await built({
      ...SHOP,
      'lazy.js': SHOP['lazy.js'].replace('goneHide', '/** @keep */ goneHide'),
      'main.js': `import { tools } from 'tool'; console.log(tools.use());\n${SHOP['main.js']}`,
      'node_modules/tool/index.js': LIBRARY,
    });
    const out = await expectSame(root, '--exclude', '/node_modules.tool/');
    expect(codeOf(out).match(/gone\w+/g)).toEqual(['goneHide', 'goneTool']);
  });
});

describe('what is not followed', () => {
  const worker = 'import { tools } from "./lib.js"; console.log(typeof tools.goneTool);';

  test('a worker is copied, and the chunks that it shares keep their names and exports', async () => {
    const main = `import { Worker } from "node:worker_threads"; ${USER} new Worker(new URL("./jobs/worker.js", import.meta.url));`;
    const files = {
      'main.js': main,
      'lib.js': LIBRARY,
      'jobs/worker.js': `import "./own.js"; ${worker.replace('./', '../')}`,
      'jobs/own.js': '',
    };
    expect(await expectSame(inDist(files))).toEqual(files);
  });

  test.each([
    'const name = process.argv[9] ?? "en"; await import(`./locales/${name}.js`);',
    'const name = process.argv[9] ?? "en"; const file = "./locales/" + name + ".js"; await import(file);',
    'const folder = process.argv[9] ?? "locales"; await import(`./${folder}/e${process.argv[9] ?? "n"}.js`);',
    'await import("./locales/en.js?again");',
    'await import(["./locales/en.js"][process.argv[9] ?? 0]);',
  ])('%s', async (load) => {
    const files = { 'main.js': USER + load, 'lib.js': LIBRARY, 'locales/en.js': worker.replace('./', '../') };
    expect(Object.keys(await expectSame(inDist(files)))).toEqual(['lib.js', 'locales/en.js', 'main.js']);
  });

  test('a chunk that a wholly computed import may name keeps its name, unless that is a hash', async () => {
    const main = `${USER} import { tools as other } from "./chunk-A2B3C4D5.js"; other.use(); console.log((await import(atob("${btoa('./lib.js')}"))).tools.use());`;
    const chunk = `${LIBRARY.slice(7)} const local = { goneLocal() {}, a: 1 }; console.log(local.a); export { tools };`;
    const out = await expectSame(inDist({ 'main.js': main, 'lib.js': chunk, 'chunk-A2B3C4D5.js': chunk }));
    expect(Object.keys(out).join()).toMatch(/^chunk-(?!A2B3C4D5)\w{8}\.js,lib\.js,main\.js$/);
  });

  test('files that the program reads are copied, and the user is told of the others', async () => {
    const root = inDist({
      'main.js': `import fs from "node:fs"; import path from "node:path"; import data from "./data.json" with { type: "json" };
        console.log(data, fs.readFileSync(new URL("my%20text.txt", import.meta.url), "utf8"), fs.readdirSync(path.join(import.meta.dirname, "views")), ".env");`,
      'data.json': '1',
      'my text.txt': 'text',
      'views/a.html': '<link href="/static/style.css">',
      'style.css': 'a { background: url(img/a.png) }',
      'img/a.png': '',
      'notes.md': '',
      '.env': '',
    });
    expect(Object.keys(await expectSame(root))).toEqual([
      'data.json',
      'img/a.png',
      'main.js',
      'my text.txt',
      'style.css',
      'views/a.html',
    ]);
    expect((await shakeIn(root, ...OUT)).stdout).toContain(
      'Not copied, since no script names them: notes.md. With --root dist they are.',
    );
    expect(await expectSame(root, '--root', 'dist')).toEqual(filesIn(root, 'dist'));
  });

  test('a file above the bundle gets a warning, unless the result finds it too', async () => {
    const root = inDist({ 'main.js': 'console.log(new URL("../package.json", import.meta.url).protocol);' });
    await expectSame(root);
    expect((await shakeIn(root, 'dist/main.js', '--out', 'a/b')).stderr).toContain(
      'dist/main.js names package.json, which lies outside dist',
    );
  });

  test('--external leaves a file alone, which may be missing', async () => {
    const root = inDist({ 'main.js': `${USER} if (process.argv[9]) import("./later.js");`, 'lib.js': LIBRARY });
    expect(await expectSame(root, '--external', 'dist/lib.js', '--external', '**/later.js')).toEqual(
      filesIn(root, 'dist'),
    );
  });

  test('an import that may fail need not be there', async () => {
    const main =
      'try { await import("./a.js"); } catch { console.log("no a"); } import("./b.js").catch(() => console.log("no b"));';
    expect(Object.keys(await expectSame(inDist({ 'main.js': main })))).toEqual(['main.js']);
  });

  test('compressed copies and integrity attributes follow the new bytes', async () => {
    const integrity = (text: string): string => `sha384-${createHash('sha384').update(text).digest('base64')}`;
    const root = inDist({
      'main.js': USER,
      'lib.js': LIBRARY,
      'index.html': `<script type="module" src="main.js" integrity="${integrity(USER)}"></script>`,
    });
    for (const [name, text] of [
      ['main', USER],
      ['lib', LIBRARY],
    ])
      fs.writeFileSync(path.join(root, `dist/${name}.js.gz`), gzipSync(text));
    const out = await expectSame(root, '--root', 'dist');
    expect(out['index.html']).toContain(integrity(out['main.js']));
    expect(Object.keys(out)).toHaveLength(5);
    for (const name of Object.keys(out).filter((each) => each.endsWith('.js')))
      expect(gunzipSync(fs.readFileSync(path.join(root, 'out', `${name}.gz`))).toString()).toBe(out[name]);
  });

  test("a Vite app's page and preload lists follow, and it runs", async () => {
    const root = makeProject({
      ...SHOP,
      'index.html': '<script type="module" src="/main.js"></script>',
      'lazy.js': `import './lazy.css';\n${SHOP['lazy.js']}`,
      'lazy.css': 'body { width: 7px }',
      'worker.js': 'postMessage("worker");',
      'main.js': `${SHOP['main.js'].slice(0, -1)}.then(() => {
        new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => { console.log(data, getComputedStyle(document.body).width); console.log('DONE'); };
      });`,
    });
    const output = { manualChunks: (id: string) => (id.endsWith('cart.js') ? 'cart' : undefined) };
    await viteBuild({
      root,
      configFile: false,
      logLevel: 'error',
      build: { sourcemap: true, rollupOptions: { output } },
    });
    const entry = Object.keys(filesIn(root, 'dist')).find((name) => /index-.*js$/.test(name));
    expect(await shakeIn(root, `dist/${entry}`, '--root', 'dist', '--out', 'out')).toMatchObject({
      status: 0,
      stderr: '',
    });
    const out = filesIn(root, 'out');
    expect(codeOf(out)).not.toContain('goneShare');
    const named = (codeOf(out) + out['index.html']).match(/assets\/[\w-]+\.\w+/g)!;
    expect(named.filter((name) => !(name in out))).toEqual([]);
    expect(named.filter((name) => !(name in filesIn(root, 'dist'))).join()).toMatch(/lazy.*cart/);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    expect(await runInBrowser(browser, path.join(root, 'out'))).toEqual(['3 lazy 1', 'worker 7px', 'DONE']);
  });
});

describe('formats', () => {
  const TOOLS = 'class Tools { goneTool() {} use() { return "used"; } }';

  test('CommonJS files are followed through require', async () => {
    const out = await expectSame(
      inDist({
        'package.json': '{"type":"commonjs"}',
        'main.js': `const { Tools } = require("./lib.js"); console.log(new Tools().use(), require("./plain").a, require("./data"));
          import("./module.mjs").then(({ b }) => console.log(b.c())); ((require) => require("./none.js"))(String);`,
        'lib.js': `${TOOLS} exports.Tools = Tools;`,
        'plain/index.js': 'exports.a = 1;',
        'data.json': '2',
        'module.mjs': 'export const b = { c: () => 3 };',
      }),
    );
    expect(Object.keys(out).join()).toMatch(
      /^data.json,lib-\w{8}\.js,main.js,module.mjs,package.json,plain\/index.js$/,
    );
    expect(codeOf(out)).not.toContain('goneTool');
  });

  test('a CommonJS file that a module imports is outside code', async () => {
    const files = {
      'main.js': 'import lib from "./lib.cjs"; console.log(lib.a());',
      'lib.cjs': 'exports.a = () => require("./b.cjs");',
      'b.cjs': 'module.exports = 1;',
    };
    expect(await expectSame(inDist(files))).toEqual(files);
  });

  test.each([
    `var Lib = (() => { ${TOOLS} return { api: () => new Tools().use() }; })(); var api = Object(Lib.api);`,
    `function api() { ${TOOLS} return new Tools().use(); } try { module.exports = api; } catch {}`,
    `function api() { ${TOOLS} return new Tools().use(); }`,
    `(function (root, make) { if (typeof module === "object") module.exports = make(); else root.api = make(); })(this, () => { ${TOOLS} return () => new Tools().use(); });`,
  ])('a classic script keeps its globals: %s', async (code) => {
    const root = inDist({ 'main.js': code });
    expect((await shakeIn(root, ...OUT)).stdout).toContain('main.js (iife)');
    const { 'main.js': shaken } = filesIn(root, 'out');
    expect([runInNewContext(`${shaken}; api()`), shaken.includes('goneTool')]).toEqual(['used', false]);
  });

  test('a module is told by a variable that the minifier has renamed, or by having none', async () => {
    const main = `${TOOLS} var unused = console.log(new Tools().use());`;
    expect(codeOf(await expectSame(await built({ 'main.js': main })))).not.toContain('goneTool');
    const lazy = { 'main.js': 'import("./lib.js").then(({ tools }) => console.log(tools.use()));', 'lib.js': LIBRARY };
    expect(codeOf(await expectSame(inDist(lazy)))).not.toContain('goneTool');
  });

  test('a file without imports and exports goes by its package, or by --format', async () => {
    const root = inDist({ 'main.js': `${TOOLS} console.log(new Tools().use());` });
    expect(codeOf(await expectSame(root))).not.toContain('goneTool');
    writeFiles(root, { 'package.json': '{}' });
    expect((await shakeIn(root, ...OUT)).stdout).toContain('was read as a classic script');
    expect(codeOf(filesIn(root, 'out'))).toContain('goneTool');
    expect(codeOf(await expectSame(root, '--format', 'cjs'))).not.toContain('goneTool');
  });
});

describe('flags', () => {
  beforeAll(() => void buildPage());

  test('names stay as they are in the bundle, unless --names asks for those of the source', async () => {
    const root = await built({
      'main.js': 'class Positioned {} console.log(JSON.stringify(new Positioned().constructor.name)); export {};',
    });
    await expectSame(root);
    await shakeIn(root, ...OUT, '--names', 'pin');
    expect(run(root, 'out/main.js')).toBe('"Positioned"');
  });

  test("--used-exports says what of an entry's exports is used", async () => {
    const root = inDist({
      'main.js': 'export default { fetch() { return "keptFetch"; }, other() { return "keptOther"; } };',
    });
    expect(codeOf(await expectSame(root, '--used-exports', 'default.fetch')).match(/kept\w+/g)).toEqual(['keptFetch']);
  });

  test('--sealed takes packages, or stands for all', async () => {
    const root = await built({
      'main.js': "import { Tool } from 'tool'; globalThis.tool = new Tool(); console.log(globalThis.tool.use());",
      'node_modules/tool/index.js': 'export class Tool { goneTool() {} use() { return 1; } }',
    });
    const isKeptWith = async (...flags: string[]): Promise<boolean> =>
      codeOf(await expectSame(root, ...flags)).includes('goneTool');
    expect([await isKeptWith(), await isKeptWith('--sealed'), await isKeptWith('--sealed', 'tool')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('--mode trap, --report and --must-drop', async () => {
    const root = await built(SHOP);
    expect(codeOf(await expectSame(root, '--mode', 'trap'))).toContain('enum-shake dropped Cart.goneShare (cart.js:3)');
    await expectFailure(root, [...OUT, '--must-drop', '/^Cart\\.t/'], 'Cart.total is kept', 1);
    await expectFailure(root, [...OUT, '--report', 'out/report'], 'lies in the output folder');
    expect(await shakeIn(root, 'dist/main.js', '--report', '--mode', 'report')).toMatchObject({ status: 0 });
    expect(readReport(path.join(root, '.enum-shake')).outputs).toHaveLength(1);
  });

  test.each([
    [[], 'shake needs an entry'],
    [['dist/main.js'], 'enum-shake shake dist/main.js --out shaken'],
    [[...OUT, '--usedExports', 'a'], 'Did you mean --used-exports?'],
    [[...OUT, '--mode', 'trp'], "Did you mean 'trap'?"],
    [[...OUT, '--keep', 'Cart'], "Did you mean 'Cart.*'?"],
    [[...OUT, '--keep', '/(/'], 'Invalid regular expression'],
    [[...OUT, '--sealed', 'a,b/c'], `An entry of "sealed"`],
    [[...OUT, '--format', 'amd'], '--format must be'],
  ])('%s is refused', (args, message) => expectFailure(inDist({ 'main.js': '' }), args, message));
});

describe('a failure writes nothing', () => {
  test.each<[string, Files, string[], string]>([
    ['a missing entry', {}, ['dist/no.js', '-o', 'out'], 'The entry dist/no.js does not exist'],
    ['a folder as the entry', {}, ['dist', '-o', 'out'], 'The entry dist is not a file'],
    ['an entry outside the root', { 'a/b': '' }, [...OUT, '--root', 'dist/a'], 'does not lie in --root dist/a'],
    [
      'a missing import',
      { 'lib.js': '\nimport "./no.js";' },
      OUT,
      'dist/lib.js:2:8 imports "./no.js", but dist/no.js is missing',
    ],
    ['a missing lazy chunk', { 'lib.js': 'import("./no.js");' }, OUT, 'dist/no.js is missing'],
    [
      'a syntax error in a module',
      { 'lib.js': 'export const a = 1;\nconst = 2;' },
      OUT,
      'dist/lib.js:2:7: syntax error: Unexpected token.',
    ],
    ['a syntax error in a script', { 'main.js': 'with (a) {}\nvar = 2;' }, OUT, 'dist/main.js:2:5: syntax error'],
    ['TypeScript', { 'a.ts': 'let a: number;' }, ['dist/a.ts', '-o', 'out'], 'An entry must be a JavaScript file'],
    ['code that is nested too deeply', { 'lib.js': '['.repeat(50_000) }, OUT, 'dist/lib.js'],
    ['the input as the output', {}, ['dist/main.js', '-o', 'dist/'], '--out dist holds the input dist/main.js'],
    ['a folder above the input', {}, ['dist/main.js', '-o', '.'], 'which is never written over'],
    ['a file as the output', {}, ['dist/main.js', '-o', 'package.json'], 'It must be a folder'],
    [
      'a folder in the way',
      { 'out/main.js/a': '' },
      ['dist/main.js', '-o', 'dist/out'],
      'dist/out/main.js is a folder',
    ],
    [
      'a file in the way of a later one',
      { 'main.js': 'import "./a/b.js";', 'a/b.js': 'console.log(1);', 'out/main.js': 'old', 'out/a': '' },
      ['dist/main.js', '-o', 'dist/out'],
      'Nothing was written to dist/out',
    ],
  ])('%s', (_, files, args, message) =>
    expectFailure(inDist({ 'main.js': USER, 'lib.js': LIBRARY, ...files }), args, message),
  );

  test('a link to the input as the output', async () => {
    const root = inDist({ 'main.js': USER, 'lib.js': LIBRARY });
    fs.symlinkSync('dist', path.join(root, 'out'));
    await expectFailure(root, OUT, 'never written over');
  });

  test("the bundle's sources as the output", async () => {
    const root = await built({ 'src/main.js': 'console.log(1);' }, { entryPoints: ['src/main.js'] });
    await expectFailure(root, ['dist/main.js', '-o', 'src'], 'src/main.js is part of the input');
  });

  test('text that is not UTF-8', async () => {
    const root = inDist({ 'main.js': '' });
    fs.writeFileSync(path.join(root, 'dist/main.js'), Buffer.from('console.log("é")', 'latin1'));
    await expectFailure(root, OUT, 'dist/main.js is not UTF-8 text');
  });

  test('a full disk', async () => {
    const root = inDist({ 'main.js': USER, 'lib.js': LIBRARY });
    const { writeFileSync } = fs;
    const write = vi
      .spyOn(fs, 'writeFileSync')
      .mockImplementationOnce(writeFileSync)
      .mockImplementationOnce(() => {
        throw new Error('ENOSPC: no space left on device');
      });
    onTestFinished(() => write.mockRestore());
    await expectFailure(root, ['dist/main.js', '-o', 'new/out'], 'Nothing was written to new/out: ENOSPC');
  });
});

test('progress is shown while the main thread is busy', async () => {
  const root = makeProject({
    'main.js': `import fs from 'node:fs';
      import { Progress } from ${JSON.stringify(path.join(import.meta.dirname, '../../src/cli/shake/progress.ts'))};
      const progress = new Progress(1);
      progress.show('analysing');
      while (fs.fstatSync(2).size === 0);
      await progress.stop();`,
  });
  await bundle(root);
  const log = fs.openSync(path.join(root, 'log'), 'w');
  execFileSync(process.execPath, ['dist/main.js'], { cwd: root, stdio: ['ignore', 'ignore', log], timeout: 120_000 });
  fs.closeSync(log);
  expect(filesIn(root, '.').log).toMatch(/^analysing… \d+ s\n/);
});
