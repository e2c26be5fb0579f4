import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { createPlugin } from '../../src/plugin/plugin.ts';
import { codeOf, makeProject, readFiles, run, writeFiles } from '../plugin/project.ts';
import { hosts } from './hosts.ts';

const kettle = `export class Kettle {
  goneDescale() {
    return 'descaling';
  }
  boil() { return 'boiling'; }
  pour() { return 'pouring'; }
}
`;
const app = {
  'kettle.js': kettle,
  'main.js': `import { Kettle } from './kettle.js';\nconsole.log(new Kettle().boil(), new Kettle().pour());`,
};
const splitApp = {
  'kettle.js': kettle,
  'main.js': `import { Kettle } from './kettle.js';\nconsole.log(new Kettle().boil());\nimport('./tea.js').then((tea) => tea.serve());`,
  'tea.js': `import { Kettle } from './kettle.js';\nexport function serve() { console.log(new Kettle().pour()); }`,
};
const library = {
  'main.js': `
    class Cup { drink() { return 'sip'; } }
    class Stove { goneClean() { return 'clean'; } heat() { return 'hot'; } }
    export class Kettle { boil() { return new Stove().heat(); } pour() { return new Cup(); } }
    export * from './extras.js';`,
  'extras.js': `export const tray = { carry() { return 'carried'; } };`,
};
const USE_LIBRARY =
  'console.log(new Library.Kettle().boil(), new Library.Kettle().pour().drink(), Library.tray.carry());';

function positionOf(text: string, word: string): [line: number, column: number] {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return [lines.length - 1, lines.at(-1)!.length];
}

describe.each(hosts)('$name', (host) => {
  describe.each(['es', 'cjs', 'iife', 'umd'])('%s', (format) => {
    const entry = format === 'es' ? 'main.js' : 'main.cjs';

    test.each([false, true])('an app runs, and its source map is exact (minify: %s)', async (minify) => {
      const built = await host.build(makeProject(app), {
        plugins: [enumShake()],
        output: { format },
        minify,
        sourcemap: true,
      });
      expect(built.warnings).toEqual([]);
      expect(run(built.folder, entry)).toBe('boiling pouring');
      expect(codeOf(built.files)).not.toContain('goneDescale');

      const map = new SourceMap(JSON.parse(built.files[`${entry}.map`]));
      const [originalLine, originalColumn] = positionOf(kettle, 'pour()');
      const originalSource = expect.stringMatching(/kettle\.js$/);
      expect(map.findEntry(...positionOf(built.files[entry], 'pour()'))).toMatchObject({
        originalSource,
        originalLine,
        originalColumn,
      });
    });

    test('a library keeps all that a consumer can reach', async () => {
      const built = await host.build(makeProject(library), {
        plugins: [enumShake()],
        output: { format },
        isLibrary: true,
      });
      const consumer = {
        es: `import * as Library from './main.js';`,
        iife: `import fs from 'node:fs'; (0, eval)(fs.readFileSync('main.cjs', 'utf8'));`,
      }[format];
      writeFiles(built.folder, { 'use.js': `${consumer ?? `import Library from './main.cjs';`}\n${USE_LIBRARY}` });
      expect(run(built.folder, 'use.js')).toBe('hot sip carried');
      expect(codeOf(built.files)).not.toContain('goneClean');
    });
  });

  test('several outputs, split into chunks, get a summary each', async () => {
    const built = await host.build(makeProject(splitApp), {
      plugins: [enumShake()],
      output: [{ format: 'es' }, { format: 'cjs' }],
    });
    expect(run(built.folder, '0/main.js')).toBe('boiling\npouring');
    expect(run(built.folder, '1/main.cjs')).toBe('boiling\npouring');
    expect(built.warnings).toEqual([]);
    // Vite's preload helper has unused members of its own.
    expect(built.infos).toEqual([
      expect.stringMatching(/\(es\): dropped [1-3] member/),
      expect.stringMatching(/\(cjs\): dropped [1-3] member/),
    ]);
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test("a chunk's hash follows a use in another chunk, and the same input gives the same bytes", async () => {
    const root = makeProject({
      'main.js': `import('./kettle.js').then(({ Kettle }) => console.log(new Kettle().boil()));`,
      'kettle.js': kettle,
    });
    const build = async () => (await host.build(root, { plugins: [enumShake()], minify: true })).files;
    const kettleName = (files: object) => Object.keys(files).find((name) => name.startsWith('kettle-'));
    const first = await build();
    expect(await build()).toEqual(first);

    writeFiles(root, {
      'main.js': `import('./kettle.js').then(({ Kettle }) => console.log(new Kettle().goneDescale()));`,
    });
    const second = await build();
    expect(second[kettleName(second)!]).toContain('descaling');
    expect(kettleName(second)).not.toBe(kettleName(first));
  });

  test('with preserveModules, every file keeps its exports whole', async () => {
    const output = { preserveModules: true };
    const built = await host.build(makeProject(app), { plugins: [enumShake()], output, isLibrary: true });
    expect(codeOf(built.files)).toContain('descaling');
  });

  test('a rebuild in watch mode starts afresh', async () => {
    const root = makeProject({ ...app, 'kettle.js': kettle.replace('goneDescale', '/** @keep */ goneDescale') });
    const folder = path.join(root, 'out');
    fs.mkdirSync(folder);
    const watcher = await host.watch(root, folder, { plugins: [enumShake()] });
    onTestFinished(() => watcher.close());
    watcher.on('event', (event) => event.result?.close());
    // A watcher misses a change that comes before it is ready, so the change is repeated.
    const rebuild = (files: Record<string, string>, check: (code: string) => void) =>
      vi.waitFor(
        () => {
          try {
            check(codeOf(readFiles(folder)));
          } catch (error) {
            writeFiles(root, files);
            throw error;
          }
        },
        { timeout: 15_000, interval: 400 },
      );

    await rebuild({}, (code) => expect(code).toContain('descaling'));
    await rebuild({ 'main.js': `${app['main.js']} console.log('again');` }, (code) =>
      expect(code).toMatch(/descaling[^]*again/),
    );
    await rebuild({ 'kettle.js': kettle }, (code) => expect(code).toMatch(/^(?![^]*descaling)[^]*again/));
    await rebuild({ 'main.js': `${app['main.js']} console.log(new Kettle().goneDescale());` }, (code) =>
      expect(code).toMatch(/descaling[^]*goneDescale/),
    );
  });

  test('a trap names the member, its source and the remedy', async () => {
    const root = makeProject({
      'other.js': `export class Kettle { whistle() { return 'whee'; } }`,
      'kettle.js': kettle,
      'main.js': `
        import { Kettle as Other } from './other.js';
        import { Kettle } from './kettle.js';
        console.log(new Other().whistle(), new Kettle().boil(), new Kettle().pour());`,
    });
    const built = await host.build(root, { plugins: [enumShake({ mode: 'trap' })] });
    expect(run(built.folder, 'main.js')).toBe('whee boiling pouring');
    expect(codeOf(built.files)).toMatch(
      /dropped Kettle\.goneDescale \(\S*kettle\.js:2\).*Add \\?'Kettle\.goneDescale\\?'/,
    );
    expect(codeOf(built.files)).not.toContain('descaling');
  });

  test('a trap throws when code that breaks an assumption calls it, and the entry that it names mends that', async () => {
    const root = makeProject({
      'kettle.js': kettle,
      'main.js': `import('./kettle.js').then(({ Kettle }) => new Kettle().boil());`,
    });
    const intrude = async (keep: string[]): Promise<string> => {
      const { folder, files } = await host.build(root, { plugins: [enumShake({ mode: 'trap', keep })] });
      const inner = Object.keys(files).find((name) => files[name].includes('boiling'));
      const script = `
        const Kettle = Object.values(await import('./${inner}')).find((value) => value.prototype);
        try { console.log(new Kettle().goneDescale()); } catch (error) { console.log(error.message); }`;
      writeFiles(folder, { 'intruder.js': script });
      return run(folder, 'intruder.js');
    };
    expect(await intrude([])).toMatch(
      /Kettle\.goneDescale \(\S*kettle\.js:2\).*Add 'Kettle\.goneDescale' to the "keep" option/,
    );
    expect(await intrude(['Kettle.goneDescale'])).toBe('descaling');
  });

  test('a chunk that cannot be parsed leaves the whole output unedited, and is named', async () => {
    const root = makeProject({
      ...splitApp,
      'tea.js': `${splitApp['tea.js']}\nconsole.log(@((value) => value) class {});`,
    });
    const built = await host.build(root, { plugins: [enumShake()] });
    expect(built.warnings).toEqual([
      expect.stringMatching(/in chunk tea-\[hash\]\.js \(\S*tea\.js:3\), it cannot be parsed/),
    ]);
    expect(built.files).toEqual((await host.build(root, { plugins: [] })).files);
  });

  test('a bundle past the size limit is left unedited', async () => {
    const built = await host.build(makeProject(app), { plugins: [createPlugin({}, { codeLength: 100 })] });
    expect(built.warnings).toEqual([expect.stringMatching(/is left unedited: (?!enum-shake has a bug)/)]);
    expect(codeOf(built.files)).toContain('descaling');
  });

  test('keep, @keep and exclude hold members back', async () => {
    const root = makeProject({
      'main.js': `
        import { Kettle } from './kettle.js';
        class Pot { stir() { return 1; } /** @keep */ marked() { return 'by mark'; } listed() { return 'by list'; } goneLid() { return 2; } }
        console.log(new Kettle().boil(), new Pot().stir());`,
      'kettle.js': kettle,
    });
    const built = await host.build(root, {
      plugins: [enumShake({ keep: ['Pot.listed', 'Pot.stri'], exclude: '**/kettle.js' })],
      minify: true,
    });
    for (const text of ['by mark', 'by list', 'descaling']) expect(codeOf(built.files)).toContain(text);
    expect(codeOf(built.files)).not.toContain('goneLid');
    expect(built.warnings).toEqual([expect.stringMatching(/'Pot\.stri' matches no member.*Did you mean 'Pot\.stir'/)]);
  });
});
