// What hosts and other plugins do to chunks before and after the plugin's hook.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { codeOf, makeProject, run, writeFiles, type Files } from '../plugin/project.ts';
import { buildPage } from '../report/build.ts';
import { hosts, viteHosts, type BuildOptions, type Host } from './hosts.ts';

beforeAll(() => void buildPage());

const kettle = `export class Kettle { boil() { return 'boiling'; } pour() { return 'pouring'; } }`;
const stove = `class Stove { heat() { return 'hot'; } goneClean() { return 'clean'; } } console.log(new Stove().heat());`;

/** Builds with and without the plugin. `prepare` is given each output folder before `main.js` runs there. */
async function expectSame(
  host: Host,
  files: Files,
  options: BuildOptions,
  expected: string,
  prepare: (folder: string) => void = () => {},
): Promise<void> {
  const root = makeProject(files);
  const entry = (options.output as { format?: string } | undefined)?.format === 'cjs' ? 'main.cjs' : 'main.js';
  for (const added of [[], [enumShake()]]) {
    const built = await host.build(root, { ...options, plugins: [...options.plugins, ...added] });
    prepare(built.folder);
    expect(run(built.folder, entry), codeOf(built.files)).toBe(expected);
    expect(built.warnings).toEqual([]);
    expect(codeOf(built.files).includes('goneClean')).toBe(added.length === 0);
  }
}

const respelling = (edit: (code: string, name: string) => string): object => ({
  name: 'respelling',
  renderChunk: (code: string, { name }: { name: string }) => edit(code, name),
});

/** Gives Node an import map, from `#name` to the chunk of that name. */
function mapImports(folder: string): void {
  const imports = Object.fromEntries(fs.readdirSync(folder).map((file) => [`#${file.split(/[-.]/)[0]}`, `./${file}`]));
  writeFiles(folder, { 'package.json': JSON.stringify({ type: 'module', imports }) });
}

describe.each(hosts)('$name', (host) => {
  describe('an earlier plugin respells an import', () => {
    const app = {
      'kettle.js': kettle,
      'main.js': `import { Kettle } from './kettle.js'; ${stove} console.log(new Kettle().boil()); import('./tea.js').then((tea) => tea.serve());`,
      'tea.js': `import { Kettle } from './kettle.js'; export function serve() { console.log(new Kettle().pour()); }`,
    };

    test.each(['es', 'cjs'])('of what a lazy chunk shares with the entry (%s)', (format) => {
      const plugins = [
        respelling((code, name) => (name === 'tea' ? code.replace(/\.\/(\w+)[^'"]*\.c?js(?=['"])/g, '#$1') : code)),
      ];
      return expectSame(host, app, { plugins, output: { format } }, 'hot\nboiling\npouring', mapImports);
    });

    const shared = {
      'kettle.js': kettle,
      'main.js': `${stove} import('./tea.js').then(() => import('./soup.js'));`,
      'tea.js': `import { Kettle } from './kettle.js'; console.log(new Kettle().pour());`,
      'soup.js': `import { Kettle } from './kettle.js'; export function never() { return new Kettle(); } console.log('soup');`,
    };

    test('as an absolute path, while another chunk has no use for the same file', () => {
      const plugins = [respelling((code, name) => (name === 'tea' ? code.replace('./kettle', '/BASE/kettle') : code))];
      return expectSame(host, shared, { plugins }, 'hot\npouring\nsoup', (folder) => {
        const tea = path.join(
          folder,
          fs.readdirSync(folder).find((name) => name.startsWith('tea'))!,
        );
        fs.writeFileSync(tea, fs.readFileSync(tea, 'utf8').replace('/BASE', '.'));
      });
    });

    test.each(['es', 'cjs'])('as an alias, while another chunk spells it out (%s)', (format) => {
      const plugins = [
        respelling((code, name) => (name === 'tea' ? code.replace(/\.\/kettle[^'"]*/, '#kettle') : code)),
      ];
      return expectSame(host, shared, { plugins, output: { format } }, 'hot\npouring\nsoup', mapImports);
    });

    test('that closes a cycle', () => {
      const files = {
        'main.js': `import { show } from './tea.js'; ${stove} show();`,
        'tea.js': `import { label } from './soup.js'; var ready = []; export function state() { return ready ? 'ready' : 'early'; } export const show = () => console.log(label, state());`,
        'soup.js': `import { state } from './tea.js'; export const label = state();`,
      };
      const plugins = [respelling((code, name) => (name === 'soup' ? code.replace(/\.\/tea[^'"]*/, '#tea') : code))];
      const output = { manualChunks: (id: string) => /(tea|soup)\.js$/.exec(id)?.[1], hoistTransitiveImports: false };
      const groups = ['tea', 'soup'].map((name) => ({ name, test: `${name}.js` }));
      const split = /Rollup|Vite [5-7]/.test(host.name)
        ? output
        : { codeSplitting: { groups, includeDependenciesRecursively: false } };
      return expectSame(host, files, { plugins, output: split }, 'hot\nearly ready', mapImports);
    });

    test('as a call of a loader, beside an import() of the same chunk', () => {
      const files = {
        'kettle.js': kettle,
        'main.js': `${stove} import('./kettle.js').then((one) => console.log(new one.Kettle().pour())); import('./kettle.js').then((two) => new two.Kettle().boil());`,
      };
      const plugins = [respelling((code) => code.replace('import(', 'globalThis.load('))];
      return expectSame(
        host,
        files,
        { plugins, output: { banner: `import './loader.js';` } },
        'hot\npouring',
        (folder) => writeFiles(folder, { 'loader.js': 'globalThis.load = (file) => import(file);' }),
      );
    });
  });

  test.runIf(/Rollup|Vite [5-7]/.test(host.name))(
    'a loader from renderDynamicImport gets all of a chunk that dead code imports too',
    () => {
      const files = {
        'kettle.js': kettle,
        'main.js': `${stove} import('./tea.js').then((tea) => tea.serve()); import('./soup.js').then((soup) => soup.salt);`,
        'tea.js': `export const serve = () => import('./kettle.js').then((loaded) => console.log(new loaded.Kettle().pour()));`,
        'soup.js': `export class Pot { fill() { return import('./kettle.js'); } } export const salt = new Pot();`,
      };
      const loader = {
        name: 'loader',
        renderDynamicImport: ({ moduleId }: { moduleId: string }) =>
          moduleId.endsWith('tea.js') ? { left: 'globalThis.load(', right: ')' } : null,
      };
      const output = { banner: `import './loader.js';` };
      return expectSame(host, files, { plugins: [loader], output }, 'hot\npouring', (folder) =>
        writeFiles(folder, { 'loader.js': 'globalThis.load = (file) => import(file);' }),
      );
    },
  );

  test.each(['es', 'cjs'])('imports that nothing has respelled keep nothing (%s)', async (format) => {
    const root = makeProject({
      'kettle.js': kettle.replace('pour', 'gonePour'),
      'main.js': `import('./tea.js').then((tea) => tea.serve()); import('./soup.js').then(() => import('./tea.js')); import('./kettle.js');`,
      'tea.js': `import { Kettle } from './kettle.js'; export const serve = () => console.log(new Kettle().boil());`,
      'soup.js': `import { Kettle } from './kettle.js'; import './cup.js'; console.log(new Kettle().boil()); import('./cup.js');`,
      'cup.js': `console.log('cup');`,
    });
    const built = await host.build(root, {
      plugins: [enumShake()],
      output: { format, chunkFileNames: `parts/[name].${format === 'es' ? 'js' : 'cjs'}` },
    });
    expect(codeOf(built.files)).not.toContain('gonePour');
  });
});

describe.each(hosts.filter(({ name }) => /Rolldown|Vite 8/.test(name)))('$name adds code after the hook', (host) => {
  const app = {
    'main.js': `${stove} class Kettle { boil() { return 'boiling'; } pour() { return 'pouring'; } } let mode = 'calm'; console.log(new Kettle().boil()); setTimeout(() => console.log(mode === 'calm' ? 'calm' : 'wild')); if (!Date.now()) mode = 'calm';`,
  };

  test.each([
    ['a footer uses a class', { postFooter: 'console.log(new Kettle().pour());' }, 'hot\nboiling\npouring\ncalm'],
    [
      'a function gives the footer',
      { postFooter: async () => 'console.log(`${new Kettle().pour()}`);' },
      'hot\nboiling\npouring\ncalm',
    ],
    ['a footer sets a variable', { postFooter: `mode = 'wild';` }, 'hot\nboiling\nwild'],
    [
      'a banner uses a class later',
      { postBanner: 'queueMicrotask(() => console.log(new Kettle().pour()));' },
      'hot\nboiling\npouring\ncalm',
    ],
    ['a licence uses nothing', { postBanner: '#!/usr/bin/env node\n/*! Stove */' }, 'hot\nboiling\ncalm'],
  ])('%s', (_name, output, expected) => expectSame(host, app, { plugins: [], output }, expected));

  test('a footer uses variables whose last uses in the chunk are dropped', () => {
    const files = {
      'main.js': `${stove} ${kettle.replace('export ', '')} let mode = 'calm';
        class Pot { fill() { mode = 'full'; return [new Kettle(), new Kettle()]; } show() { console.log(mode); } }
        setTimeout(() => new Pot().show());`,
    };
    const output = { minify: { mangle: false }, postFooter: ';mode = new Kettle().pour();' };
    return expectSame(host, files, { plugins: [], output }, 'hot\npouring');
  });

  test('a footer may use any variable by way of eval', async () => {
    const built = await host.build(makeProject(app), {
      plugins: [enumShake()],
      output: { postFooter: `console.log(eval('new Ket' + 'tle().pour()'));` },
    });
    expect(run(built.folder, 'main.js')).toBe('hot\nboiling\npouring\ncalm');
  });

  test('a banner makes a script strict', () => {
    const files = {
      'main.js': `${stove} function self() { return this; } console.log(self() === undefined ? 'strict' : 'sloppy', self.call(1) === 1 ? 'bare' : 'boxed');`,
    };
    return expectSame(
      host,
      files,
      { plugins: [], output: { format: 'cjs', strict: false, postBanner: `'use strict';` } },
      'hot\nstrict bare',
    );
  });

  const split = {
    'kettle.js': kettle,
    'main.js': `${stove} import('./tea.js').then((tea) => tea.size).then(() => import('./soup.js')).then((soup) => soup.size);`,
    'tea.js': `import { Kettle } from './kettle.js'; export const size = 1; export class Pot { fill() { return new Kettle(); } } new Pot().size;`,
    'soup.js': `import { Kettle } from './kettle.js'; export const size = 2; export class Pan { fill() { return new Kettle(); } } new Pan().size;`,
  };

  test.each([
    ['uses what its chunk imports', 'tea', 'console.log(new Kettle().pour());'],
    ['runs in a chunk of which nothing else is left', 'kettle', `console.log('pouring');`],
  ])('a footer %s', (_name, chunk, footer) => {
    const output = { postFooter: ({ name }: { name: string }) => (name === chunk ? footer : '') };
    return expectSame(host, split, { plugins: [], output }, 'hot\npouring');
  });

  test('a footer uses the exports of a CommonJS chunk', () => {
    const files = {
      'kettle.js': kettle,
      'main.js': `${stove} import('./kettle.js').then(({ Kettle }) => new Kettle().boil());`,
    };
    const postFooter = ({ name }: { name: string }): string =>
      name === 'kettle' ? 'console.log(new (Object.values(exports)[0])().pour());' : '';
    return expectSame(host, files, { plugins: [], output: { format: 'cjs', postFooter } }, 'hot\npouring');
  });
});

test("Vite 7 adds esbuild's footer after the hook", async () => {
  const root = makeProject({ 'main.js': `${kettle.replace('export ', '')} console.log(new Kettle().boil());` });
  const build = {
    minify: false,
    modulePreload: false,
    rollupOptions: { input: `${root}/main.js`, output: { entryFileNames: '[name].js' } },
  } as const;
  const built = await viteHosts[0].buildConfig(root, {
    plugins: [enumShake()],
    esbuild: { footer: 'console.log(new Kettle().pour());' },
    build,
  });
  expect(run(built.folder, 'main.js')).toBe('boiling\npouring');
});

describe.each(viteHosts)('$name', (host) => {
  const page = '<script type="module" src="/main.js"></script>';

  describe('a file name follows the bytes', () => {
    const user = (name: string): string =>
      `import { Kettle } from './kettle.js'; class Pot { fill() { return new Kettle(); } name() { return '${name}'; } } console.log(new Pot().name());`;
    const app = {
      'index.html': page,
      'main.js': `import('./tea.js'); import('./soup.js');`,
      'tea.js': user('tea'),
      'soup.js': user('soup'),
      'kettle.js': `import './kettle.css'; ${kettle}`,
      'kettle.css': '.kettle { color: red }',
    };
    const styled = (name: string): string => `import './kettle.css'; console.log('${name}');`;

    test.each<[string, Files, Files]>([
      ['the CSS of an emptied chunk changes', {}, { 'kettle.css': '.kettle { color: blue }' }],
      ['an emptied chunk gains CSS', { 'kettle.js': kettle }, { 'kettle.js': app['kettle.js'] }],
      [
        'a chunk of nothing but CSS changes',
        { 'tea.js': styled('tea'), 'soup.js': styled('soup') },
        { 'kettle.css': '.kettle { color: blue }' },
      ],
      [
        'the CSS behind two emptied chunks changes',
        {
          'main.js': `${app['main.js']} import('./stew.js');`,
          'stew.js': user('stew').replace('kettle.js', 'base.js').replace('Kettle }', 'Base as Kettle }'),
          'kettle.js': `import { Base } from './base.js'; export class Kettle { make() { return new Base(); } }`,
          'base.js': `import './kettle.css'; export class Base { boil() {} }`,
        },
        { 'kettle.css': '.kettle { color: blue }' },
      ],
    ])('when %s', async (_name, files, change) => {
      const root = makeProject({ ...app, ...files });
      const build = async (): Promise<Files> => (await host.buildConfig(root, { plugins: [enumShake()] })).files;
      const first = await build();
      writeFiles(root, change);
      const second = await build();
      expect(
        Object.keys(first).filter(
          (name) => name.startsWith('assets/') && name in second && first[name] !== second[name],
        ),
      ).toEqual([]);
      expect(codeOf(second)).toContain(Object.keys(second).find((name) => name.endsWith('.css')));
      expect(codeOf(second)).not.toContain('boil');
      expect(
        codeOf(second)
          .match(/[\w-]+-[\w-]{8}\.(?:js|css)/g)!
          .filter((name) => !(`assets/${name}` in second)),
      ).toEqual([]);
    });

    test.runIf(host.name === 'Vite 8')(
      'when a chunk is emptied, and an import map keeps hashes from spreading',
      async () => {
        const root = makeProject({ ...app, 'kettle.js': kettle });
        const build = async (): Promise<Files> =>
          (await host.buildConfig(root, { plugins: [enumShake()], build: { chunkImportMap: true } })).files;
        const first = await build();
        writeFiles(root, { 'tea.js': `${app['tea.js']} console.log(new Pot().fill().boil());` });
        const second = await build();
        expect(
          Object.keys(first).filter(
            (name) => name.startsWith('assets/') && name in second && first[name] !== second[name],
          ),
        ).toEqual([]);
      },
    );

    test('when another plugin starts to list an emptied chunk', async () => {
      const root = makeProject({ ...app, 'kettle.js': kettle });
      const lister = {
        name: 'lister',
        generateBundle(this: { emitFile(file: object): void }, _: unknown, bundle: object) {
          this.emitFile({ type: 'asset', fileName: 'list.txt', source: Object.keys(bundle).join() });
        },
      };
      const first = (await host.buildConfig(root, { plugins: [enumShake()] })).files;
      const second = (await host.buildConfig(root, { plugins: [lister, enumShake()] })).files;
      expect(second).toMatchObject(first);
    });
  });

  describe('nothing is written where the host would publish it', () => {
    const app = { 'index.html': page, 'main.js': `${stove} console.log(new Stove());` };
    const worker = { 'main.js': `new Worker(new URL('./worker.js', import.meta.url));`, 'worker.js': stove };
    const written = (root: string): string[] =>
      fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => /(?:report|names)\.\w+$/.test(name));

    test.each<[string, string | boolean, object, Files?]>([
      ['public', 'public', {}],
      ['a folder in it', './public/stats/', {}],
      ['a publicDir of another name', 'static', { publicDir: 'static' }],
      ['one that a framework copies', 'public', { build: { copyPublicDir: false } }],
      ['one that a framework copies and hides', 'public', { publicDir: false, build: { copyPublicDir: false } }],
      ['the report of a worker', 'public', {}, worker],
      ['the report of a worker, in the output folder', 'dist/stats', { build: { outDir: 'dist' } }, worker],
    ])('%s', async (_name, report, config, files = {}) => {
      const root = makeProject({ ...app, ...files });
      const outDir = (config as { build?: { outDir?: string } }).build?.outDir;
      const build = host.buildConfig(root, { plugins: [enumShake({ report, names: 'minify' })], ...config });
      await expect(build).rejects.toThrow(outDir ? /output folder/ : /copied to the output/);
      expect(written(root)).toEqual([]);
    });

    test.each([
      ['public/stats', 'stats'],
      ['stats', 'public/stats'],
    ])('by a link from %s to %s', async (link, target) => {
      const root = makeProject({ ...app, 'public/robots.txt': '', [`${target}/.keep`]: '' });
      fs.symlinkSync(path.join(root, target), path.join(root, link), 'junction');
      await expect(host.buildConfig(root, { plugins: [enumShake({ report: 'stats/latest' })] })).rejects.toThrow(
        'copied to the output',
      );
      expect(written(root)).toEqual([]);
    });

    test('names.json without a report', async () => {
      const root = makeProject({ ...app, '.enum-shake/robots.txt': '' });
      await expect(
        host.buildConfig(root, { plugins: [enumShake({ names: 'minify' })], publicDir: '.enum-shake' }),
      ).rejects.toThrow('copied to the output');
      expect(written(root)).toEqual([]);
    });

    test.each([
      ['public', false],
      ['public-stats', 'public'],
    ] as const)('%s is allowed if publicDir is %s', async (report, publicDir) => {
      const root = makeProject(app);
      await host.buildConfig(root, { plugins: [enumShake({ report })], publicDir });
      expect(written(root)).toHaveLength(2);
    });
  });
});
