import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { build, context, type BuildOptions, type BuildResult, type Plugin } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { enumShake } from '../../src/esbuild/index.ts';
import { codeOf, makeProject, run, writeFiles, type Files } from '../plugin/project.ts';
import { buildPage } from '../report/build.ts';
import { bundle, FAILING, filesIn, placesIn, SHOP } from './support.ts';

const idle: Plugin = { name: 'idle', setup() {} };
const alias = { 'enum-shake/runtime': path.join(import.meta.dirname, '../../src/runtime/index.ts') };

async function shaken(files: Files, options: BuildOptions = {}) {
  const root = makeProject(files);
  const result = await bundle(root, { plugins: [enumShake()], ...options });
  return { root, result, dist: options.write === false ? {} : filesIn(root, 'dist') };
}

const codesOf = ({ warnings }: BuildResult): string[] => warnings.map(({ id }) => id);

describe.each([true, false])('minify: %s', (minify) => {
  test.each(['esm', 'cjs', 'iife'] as const)('%s', async (format) => {
    const outExtension = { '.js': format === 'esm' ? '.js' : '.cjs' };
    const { root, dist, result } = await shaken(SHOP, { format, minify, outExtension });
    expect([Object.keys(dist), result.warnings]).toEqual([[`main${outExtension['.js']}`], []]);
    expect(run(root, `dist/${Object.keys(dist)[0]}`)).toBe('3 lazy 1');
    expect(codeOf(dist)).not.toMatch(/goneShare|sourceMappingURL/);
  });

  test('keep and @keep go by the names in the source', async () => {
    const { dist, result } = await shaken(
      {
        'main.js': `class Cart { constructor(items) { this.keptField = items; } keptByName() {} goneOne() {} /** @keep */ keptByComment() {} }
          class Other { goneTwo() {} }
          function Old() {} Old.prototype.keptOld = function () {}; Old.prototype.goneThree = function () {};
          console.log(typeof new Cart([]), typeof new Other(), typeof new Old());`,
      },
      { minify, plugins: [enumShake({ keep: ['Cart.keptByName', 'Cart.keptField', 'Old.keptOld', 'Cart.goneTwo'] })] },
    );
    expect(
      codeOf(dist)
        .match(/(?:kept|gone)\w+/g)
        ?.toSorted(),
    ).toEqual(['keptByComment', 'keptByName', 'keptField', 'keptOld']);
    expect(codesOf(result)).toEqual(['UNMATCHED_KEEP']);
  });

  test.each([true, false])(
    'a name that the program depends on is that of the source, with keepNames: %s',
    async (keepNames) => {
      const main = `class Positioned { static self = Positioned; goneMove() {} }
      console.log(new Positioned().constructor.name === 'Positioned');`;
      const { root, dist } = await shaken({ 'main.js': main }, { minify, keepNames });
      expect([run(root, 'dist/main.js'), codeOf(dist).includes('goneMove')]).toEqual(['true', false]);
    },
  );

  test.each([true, 'inline', 'both'] as const)(
    'a stack trace leads to the source, with sourcemap: %s',
    async (sourcemap) => {
      const { root, dist } = await shaken(FAILING, { minify, sourcemap, splitting: true });
      const trace = execFileSync(process.execPath, ['--enable-source-maps', 'dist/main.js'], {
        cwd: root,
        encoding: 'utf8',
      });
      expect(placesIn(trace, root)).toEqual(['fail.js:7:11', 'lazy.js:4:25', 'main.js:3:49']);
      expect(codeOf(dist).replace(/sourceMappingURL.*/g, '')).not.toMatch(/gone/);
      expect(Object.keys(dist)).toHaveLength(sourcemap === 'inline' ? 3 : 6);
    },
  );

  test('Node still finds the named exports of a CommonJS output', async () => {
    const { root, dist } = await shaken(
      {
        'main.js': 'class A { goneB() {} c() { return 1; } }\nexport const handler = () => new A().c();',
        'user.js': "import { handler } from './dist/main.cjs'; console.log(handler());",
      },
      { minify, format: 'cjs', outExtension: { '.js': '.cjs' } },
    );
    expect([run(root, 'user.js'), codeOf(dist).includes('goneB')]).toEqual(['1', false]);
  });

  test('usedExports limits what the host uses', async () => {
    const main = "export const handler = () => 'keptHandler'; export const other = () => 'goneOther';";
    const { dist, result } = await shaken(
      { 'main.js': main },
      { minify, plugins: [enumShake({ usedExports: ['handler'] })] },
    );
    expect([codeOf(dist).match(/(?:kept|gone)\w+/g), result.warnings]).toEqual([['keptHandler'], []]);
  });

  test("usedExports follows a Lambda function's CommonJS exports", async () => {
    const main = `class Table { get() { return 'row'; } goneDrop() {} }
      export const table = new Table(); export const handler = () => table.get();`;
    const { root, dist } = await shaken(
      { 'main.js': main, 'host.js': "import { handler } from './dist/main.cjs'; console.log(handler());" },
      {
        minify,
        format: 'cjs',
        platform: 'node',
        outExtension: { '.js': '.cjs' },
        plugins: [enumShake({ usedExports: ['handler'] })],
      },
    );
    expect([run(root, 'host.js'), codeOf(dist).includes('goneDrop')]).toEqual(['row', false]);
  });

  test('all that a global name leads to stays', async () => {
    const main =
      'class Inner { goneA() {} b() { return 2; } }\nexport class Api { call() { return new Inner().b(); } }';
    const { dist } = await shaken({ 'main.js': main }, { minify, format: 'iife', globalName: 'Lib' });
    expect(runInNewContext(`${dist['main.js']}; new Lib.Api().call()`)).toBe(2);
    expect(dist['main.js']).not.toContain('goneA');
  });
});

test("sourcemap: 'external' adds no comment, and the other settings of maps hold", async () => {
  const { dist } = await shaken(SHOP, {
    sourcemap: 'external',
    sourcesContent: false,
    sourceRoot: 'https://example.test/',
  });
  expect(dist['main.js']).not.toContain('sourceMappingURL');
  const { sourceRoot, sources, sourcesContent } = JSON.parse(dist['main.js.map']);
  expect([sourceRoot, sources.toSorted(), sourcesContent]).toEqual([
    'https://example.test/',
    ['../cart.js', '../lazy.js', '../main.js'],
    undefined,
  ]);
});

describe('hashed names', () => {
  const hashed: BuildOptions = {
    splitting: true,
    minify: true,
    entryNames: '[name]-[hash]',
    chunkNames: '[hash]/[name]',
  };

  test('one name always has the same bytes', async () => {
    const lazy = `${SHOP['lazy.js']}\nconsole.log(new Cart().goneShare());`;
    const builds = [
      await shaken(SHOP, { ...hashed, plugins: [] }),
      await shaken(SHOP, hashed),
      await shaken(SHOP, hashed),
      await shaken({ ...SHOP, 'lazy.js': lazy }, hashed),
      await shaken(SHOP, { ...hashed, plugins: [enumShake({ keep: ['Cart.*'] })] }),
    ];
    expect(builds[2].dist).toEqual(builds[1].dist);
    const bytesByName = new Map<string, string>();
    for (const { root, dist } of builds) {
      for (const [name, text] of Object.entries(dist)) {
        expect(bytesByName.get(name) ?? text, name).toBe(text);
        bytesByName.set(name, text);
      }
      expect(Object.keys(dist)).toHaveLength(3);
      expect(run(root, `dist/${Object.keys(dist).find((name) => name.startsWith('main-'))}`)).toContain('3 lazy 1');
    }
  });

  test('the metafile, the lists of licences and the maps follow', async () => {
    const cart = `/*! Cart, under some licence */\n${SHOP['cart.js']}`;
    const options = { splitting: true, metafile: true, sourcemap: true, legalComments: 'linked' } as const;
    const plain = await shaken({ ...SHOP, 'cart.js': cart }, { ...options, plugins: [] });
    const { dist, result } = await shaken({ ...SHOP, 'cart.js': cart }, options);
    const { outputs } = result.metafile!;
    const sizes = Object.entries(outputs).map(([name, { bytes }]) => [name.slice('dist/'.length), bytes]);
    expect(Object.fromEntries(sizes)).toEqual(
      Object.fromEntries(Object.entries(dist).map(([name, text]) => [name, Buffer.byteLength(text)])),
    );
    for (const { imports } of Object.values(outputs))
      for (const each of imports) expect(outputs).toHaveProperty([each.path]);
    for (const [name] of codeOf(dist).matchAll(/[\w-]+\.js\.(?:map|LEGAL\.txt)/g)) expect(dist).toHaveProperty([name]);
    const cartBytes = ({ metafile }: BuildResult): number =>
      Object.values(metafile!.outputs).find(({ inputs }) => inputs['cart.js'])!.inputs['cart.js'].bytesInOutput;
    expect(cartBytes(result)).toBeLessThan(cartBytes(plain.result));
  });

  test('a chunk that nothing loads any more is not written', async () => {
    const main = "class A { goneLoad() { return import('./lazy.js'); } b() { return 1; } }\nconsole.log(new A().b());";
    const { dist, result } = await shaken(
      { 'main.js': main, 'lazy.js': 'console.log(2);' },
      { splitting: true, sourcemap: true, metafile: true },
    );
    expect(Object.keys(dist)).toEqual(['main.js', 'main.js.map']);
    expect(result.metafile!.outputs['dist/main.js'].imports).toEqual([]);
  });

  test('with a publicPath, imports are followed too', async () => {
    const root = makeProject(SHOP);
    await bundle(root, {
      splitting: true,
      chunkNames: 'a/[name]-[hash]',
      publicPath: `${root}/dist`,
      plugins: [enumShake()],
    });
    expect([run(root, 'dist/main.js'), codeOf(filesIn(root, 'dist')).includes('gone')]).toEqual(['3 lazy 1', false]);
  });
});

test.each([[['main.js', 'lazy.js']], [['*.js']]])(
  'an entry that is also imported lazily keeps its exports: %s',
  async (entryPoints) => {
    const { dist } = await shaken(SHOP, { splitting: true, entryPoints });
    expect(dist['lazy.js']).toContain('goneHide');
  },
);

test('entries that share no chunk are analysed apart, and an option need match in only one', async () => {
  const { dist, result } = await shaken(
    {
      'cart.js': SHOP['cart.js'],
      'a.js': "import { Cart } from './cart.js'; console.log(new Cart().goneShare());",
      'b.js':
        "import { Cart } from './cart.js'; class B { kept() {} } console.log(new Cart().total(), typeof new B());",
    },
    { entryPoints: ['a.js', 'b.js'], plugins: [enumShake({ keep: ['B.kept', 'B.missing'] })] },
  );
  expect([dist['a.js'].includes('total'), dist['b.js'].includes('goneShare')]).toEqual([false, false]);
  expect(codesOf(result)).toEqual(['UNMATCHED_KEEP']);
});

test.each([[[]], [[idle]]])('style sheets and other assets are as esbuild makes them', async (others) => {
  const files = {
    ...SHOP,
    'main.js': `import './a.css'; import logo from './logo.svg'; import './raw.cjs';\n${SHOP['main.js']} console.log(logo);`,
    'a.css': 'a { color: red }',
    'logo.svg': '<svg/>',
    'raw.cjs': 'const a = { goneCopied() {} };',
  };
  const options = { loader: { '.svg': 'file', '.cjs': 'copy' } } as const;
  const { 'main.js': _, ...assets } = (await shaken(files, { ...options, plugins: [] })).dist;
  const { 'main.js': main, ...rest } = (await shaken(files, { ...options, plugins: [...others, enumShake()] })).dist;
  expect([rest, main.includes('goneShare')]).toEqual([assets, false]);
});

test('a hashbang, a banner, a footer and externals stay, and the file can be run', async () => {
  const main = `#!/usr/bin/env node
    import { EOL } from 'node:os';
    class Tool { goneA() {} usedByFooter() { return 'footer'; } }
    const tool = new Tool(); console.log(typeof tool, EOL.length > 0, fromBanner);`;
  const { root, dist } = await shaken(
    { 'main.js': main },
    {
      banner: { js: '/* banner */ const fromBanner = 1;' },
      footer: { js: 'console.log(tool.usedByFooter()); // end' },
    },
  );
  expect(run(root, 'dist/main.js')).toBe('object true 1\nfooter');
  expect(dist['main.js']).toMatch(/^#!.*\n\/\* banner \*\/(?![^]*goneA)[^]*\/\/ end\n$/);
  expect(fs.statSync(path.join(root, 'dist/main.js')).mode & 0o100).toBe(0o100);
});

test('write: false gives the files and writes none', async () => {
  const { root, result } = await shaken(SHOP, { write: false, splitting: true });
  const onDisk = await shaken(SHOP, { splitting: true });
  const given = result.outputFiles!.map((file) => [path.relative(path.join(root, 'dist'), file.path), file.text]);
  expect(Object.fromEntries(given)).toEqual(onDisk.dist);
  expect([fs.existsSync(path.join(root, 'dist')), result.metafile, onDisk.result.outputFiles]).toEqual([
    false,
    undefined,
    undefined,
  ]);
});

test('from stdin to stdout', async () => {
  const options = {
    stdin: { contents: 'const a = { goneB() {}, c: 1 }; console.log(a.c);' },
    format: 'esm',
    logLevel: 'silent',
  } as const;
  const { outputFiles } = await build({ ...options, write: false, plugins: [enumShake()] });
  expect(outputFiles.map(({ path: file }) => file)).toEqual(['<stdout>']);
  expect(outputFiles[0].text).not.toMatch(/goneB|sourceMappingURL/);
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
  await build({ ...options, plugins: [idle, enumShake()] }).finally(() => onTestFinished(() => write.mockRestore()));
  expect(write.mock.calls.map(String)).toEqual([outputFiles[0].text]);
});

test('the options stay as the user wrote them, also for a build that starts at the same time', async () => {
  const root = makeProject(SHOP);
  const options: BuildOptions = {
    absWorkingDir: root,
    entryPoints: ['main.js'],
    bundle: true,
    outdir: 'a',
    logLevel: 'silent',
    plugins: [enumShake()],
  };
  const before = { ...options };
  await Promise.all([build(options), build({ ...options, outdir: 'b' })]);
  expect(Object.getOwnPropertyDescriptors(options)).toEqual(Object.getOwnPropertyDescriptors(before));
  expect([Object.keys(filesIn(root, 'a')), filesIn(root, 'b')]).toEqual([['main.js'], filesIn(root, 'a')]);
});

test('an input is not written over', async () => {
  const root = makeProject(SHOP);
  await expect(bundle(root, { outdir: '.', plugins: [enumShake()] })).rejects.toThrow(
    'Refusing to overwrite the input file main.js',
  );
  expect(filesIn(root, '.')['main.js']).toBe(SHOP['main.js']);
});

describe('beside other plugins', () => {
  test('an earlier one finds the files on disk, and a later one finds them shaken', async () => {
    const root = makeProject(SHOP);
    const seen: boolean[] = [];
    const reader: Plugin = {
      name: 'reader',
      setup(host) {
        host.initialOptions.metafile ??= true;
        host.onEnd(({ metafile }) => {
          const scripts = Object.keys(metafile!.outputs).filter((name) => name.endsWith('.js'));
          seen.push(scripts.some((name) => fs.readFileSync(path.join(root, name), 'utf8').includes('goneShare')));
        });
      },
    };
    await bundle(root, { splitting: true, plugins: [reader, enumShake(), reader] });
    expect([seen, Object.keys(filesIn(root, 'dist')).length, run(root, 'dist/main.js')]).toEqual([
      [true, false],
      3,
      '3 lazy 1',
    ]);
  });

  test('a later one may take over the writing', async () => {
    const holder: Plugin = { name: 'holder', setup: ({ initialOptions }) => void (initialOptions.write = false) };
    const root = makeProject(SHOP);
    const { outputFiles } = await bundle(root, { plugins: [enumShake(), holder] });
    expect([
      outputFiles!.map(({ text }) => text.includes('goneShare')),
      fs.existsSync(path.join(root, 'dist')),
    ]).toEqual([[false], false]);
  });

  test('the user is told where the order of the list does harm', async () => {
    const loader: Plugin = { name: 'loader', setup: (host) => host.onLoad({ filter: /./ }, () => undefined) };
    const pages: Plugin = { name: 'pages', setup: (host) => host.onEnd(() => {}) };
    const files = { ...SHOP, 'lazy.js': SHOP['lazy.js'].replace('goneHide', '/** @debugOnly */ goneHide') };
    const warningsOf = async (...plugins: Plugin[]): Promise<string[]> =>
      (await shaken(files, { entryNames: '[name]-[hash]', plugins })).result.warnings.map(({ text }) => text);
    expect(await warningsOf(loader, enumShake(), pages)).toEqual([]);
    expect(await warningsOf(pages, enumShake(), loader)).toEqual([
      expect.stringMatching(/has loaded lazy\.js.*'loader' was not asked/),
      expect.stringContaining("'pages' saw its old name"),
    ]);
  });

  test('nothing is edited once an earlier one has moved a script', async () => {
    const root = makeProject(SHOP);
    const move = (): void => fs.renameSync(path.join(root, 'dist/main.js'), path.join(root, 'dist/moved.js'));
    const mover: Plugin = { name: 'mover', setup: (host) => host.onEnd(move) };
    expect(codesOf(await bundle(root, { splitting: true, plugins: [mover, enumShake()] }))).toEqual(['PLUGIN_ORDER']);
    expect([Object.keys(filesIn(root, 'dist')).length, run(root, 'dist/moved.js')]).toEqual([3, '3 lazy 1']);
  });

  test('a failure leaves no source map that nobody asked for, and deletes no input', async () => {
    const root = makeProject(SHOP);
    const failing: Plugin = { name: 'failing', setup: (host) => host.onEnd(() => ({ errors: [{ text: 'no' }] })) };
    await expect(bundle(root, { plugins: [failing, enumShake()] })).rejects.toThrow('no');
    expect(Object.keys(filesIn(root, 'dist'))).toEqual(['main.js']);
    const before = Object.keys(filesIn(root, '.'));
    const plugins = [idle, enumShake({ mustDrop: ['Cart.total'] })];
    await expect(bundle(root, { outdir: '.', allowOverwrite: true, plugins })).rejects.toThrow('mustDrop');
    expect(Object.keys(filesIn(root, '.'))).toEqual(before);
  });

  test('listed twice, it shakes once with both lists', async () => {
    const { dist } = await shaken(SHOP, {
      splitting: true,
      plugins: [enumShake(), enumShake({ keep: ['Cart.goneShare'] })],
    });
    expect([Object.keys(dist).length, codeOf(dist).match(/gone\w+/g)]).toEqual([3, ['goneShare']]);
  });
});

test.each([[[]], [[idle]]])('a rebuild leaves only its own files, also after an error', async (others) => {
  const root = makeProject(SHOP);
  const options = {
    absWorkingDir: root,
    entryPoints: ['main.js'],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'dist',
    logLevel: 'silent',
  } as const;
  const builder = await context({ ...options, entryPoints: ['main.js'], plugins: [...others, enumShake()] });
  onTestFinished(() => builder.dispose());
  await builder.rebuild();
  const first = filesIn(root, 'dist');
  await builder.rebuild();
  expect(filesIn(root, 'dist')).toEqual(first);
  writeFiles(root, { 'lazy.js': 'const = ;' });
  await expect(builder.rebuild()).rejects.toThrow('lazy.js');
  writeFiles(root, { 'lazy.js': SHOP['lazy.js'].replace('add(1).total()', 'goneShare()') });
  await builder.rebuild();
  expect([Object.keys(filesIn(root, 'dist')).length, run(root, 'dist/main.js')]).toEqual([3, '3 lazy shared']);
});

test('watch mode sees a change to a file whose nameof was replaced', async () => {
  const main = (name: string): Files => ({
    'main.js': `import { nameof } from 'enum-shake/runtime';\nconst a = { goneB() {}, c: 1 };\nconsole.log(nameof(a.${name}), a.c);`,
  });
  const root = makeProject(main('first'));
  let onEnd = (): void => {};
  const nextBuild = (): Promise<void> => new Promise((resolve) => (onEnd = resolve));
  const watcher = await context({
    absWorkingDir: root,
    entryPoints: ['main.js'],
    bundle: true,
    outdir: 'dist',
    alias,
    logLevel: 'silent',
    plugins: [enumShake(), { name: 'signal', setup: (host) => host.onEnd(() => onEnd()) }],
  });
  onTestFinished(() => watcher.dispose());
  await Promise.all([nextBuild(), watcher.watch()]);
  // In one step, so that no build sees half of the file.
  writeFiles(root, { 'next.txt': main('second')['main.js'] });
  fs.renameSync(path.join(root, 'next.txt'), path.join(root, 'main.js'));
  while (!filesIn(root, 'dist')['main.js'].includes('second')) await nextBuild();
  await watcher.dispose();
  expect([run(root, 'dist/main.js'), filesIn(root, 'dist')['main.js'].includes('goneB')]).toEqual(['second 1', false]);
});

describe('pragmas', () => {
  const main = `import { nameof } from 'enum-shake/runtime';
    enum Level { Low }
    class Shape { toString() { return 'shape'; } }
    class Circle extends Shape { /** @debugOnly */ toString(): string { return 'goneCircle'; } /** @debugOnly */ dump() {} }
    console.log(nameof(Level.Low), String(new Circle()));`;

  test('nameof and @debugOnly work, and the map has the source as it was written', async () => {
    const { root, dist } = await shaken({ 'main.ts': main }, { alias, minify: true, sourcemap: true });
    expect(run(root, 'dist/main.js')).toBe('Low shape');
    expect(JSON.parse(dist['main.js.map'])).toMatchObject({ sources: ['../main.ts'], sourcesContent: [main] });
  });

  test.each([[[]], [[idle]]])('a use of a @debugOnly member fails the build, which leaves no file', async (others) => {
    const root = makeProject({ 'main.ts': `${main}\nnew Circle().dump();` });
    await expect(bundle(root, { alias, minify: true, plugins: [...others, enumShake()] })).rejects.toThrow(
      /Circle\.dump[^]*main\.ts:6/,
    );
    expect(Object.keys(filesIn(root, '.'))).toEqual(['main.ts', 'package.json']);
  });

  test('the user is told where an earlier plugin has loaded the file', async () => {
    const loader: Plugin = {
      name: 'loader',
      setup: (host) =>
        host.onLoad({ filter: /main\.ts$/ }, (file) => ({ contents: fs.readFileSync(file.path), loader: 'ts' })),
    };
    const root = makeProject({ 'main.ts': main });
    const failure = await bundle(root, { alias, plugins: [loader, enumShake()] }).catch((error) => error);
    expect(failure.errors).toMatchObject([{ id: 'NAMEOF', text: expect.stringContaining('main.ts imports nameof') }]);
    writeFiles(root, { 'main.ts': main.replace(/import.*|nameof\(.*?\),/g, '') });
    expect(codesOf(await bundle(root, { plugins: [loader, enumShake()] }))).toEqual(['DEBUG_ONLY']);
    expect(run(root, 'dist/main.js')).toBe('goneCircle');
  });

  test.each([0, 1])('@keep holds although plugin %s of the list drops comments', async (index) => {
    const stripper: Plugin = {
      name: 'stripper',
      setup: (host) =>
        host.onLoad({ filter: /./ }, (file) => ({
          contents: fs.readFileSync(file.path, 'utf8').replace('/** @keep */', ''),
        })),
    };
    const files = { ...SHOP, 'cart.js': SHOP['cart.js'].replace('goneShare', '/** @keep */ goneShare') };
    const { dist } = await shaken(files, {
      splitting: true,
      plugins: [enumShake() as Plugin].toSpliced(index, 0, stripper),
    });
    expect(codeOf(dist).match(/gone\w+/g)).toEqual(['goneShare']);
  });

  test('ENUM_SHAKE=off replaces nameof and nothing else', async () => {
    vi.stubEnv('ENUM_SHAKE', 'off');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(run((await shaken({ 'main.ts': main }, { alias })).root, 'dist/main.js')).toBe('Low goneCircle');
  });
});

describe('options and messages', () => {
  beforeAll(() => void buildPage());

  test('a wrong option fails at once', () => {
    expect(() => enumShake({ kep: [] } as never)).toThrow("Did you mean 'keep'?");
  });

  test('the summary and warnings are printed as logLevel allows', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    const linesAt = async (logLevel: BuildOptions['logLevel']): Promise<string[]> => {
      printed.mockClear();
      await shaken(SHOP, {
        logLevel,
        splitting: true,
        entryNames: '[name]-[hash]',
        plugins: [enumShake({ keep: ['No.such'] })],
      });
      return printed.mock.calls.map(String);
    };
    const warning = expect.stringContaining("The keep entry 'No.such' matches no member");
    expect(await linesAt(undefined)).toEqual([
      expect.stringMatching(/main-\[hash\]\.js \(es\): dropped 2 members.* → .*%\), in/),
      warning,
    ]);
    expect([await linesAt('warning'), await linesAt('error')]).toEqual([[warning], []]);
  });

  test('exclude takes files and packages', async () => {
    const { dist, result } = await shaken(
      {
        ...SHOP,
        'main.js': `import { tool } from 'tool'; tool.use();\n${SHOP['main.js']}`,
        'node_modules/tool/index.js': 'export const tool = { use() { console.log(1); }, goneTool() {} };',
      },
      { minify: true, splitting: true, plugins: [enumShake({ exclude: ['cart.js', '**/node_modules/tool/**'] })] },
    );
    expect([
      codeOf(dist)
        .match(/gone\w+/g)
        ?.toSorted(),
      result.warnings,
    ]).toEqual([['goneShare', 'goneTool'], []]);
  });

  test('exclude finds a file with signs in its name, and a package whose source map leads out of it', async () => {
    const map = { version: 3, sources: ['../src/tool.ts'], sourcesContent: [''], names: [], mappings: 'AAAA,aAAa' };
    const { dist, result } = await shaken(
      {
        'main.js': "import { tool } from 'tool'; import { Cart } from './[é] 1%.js'; tool.use(new Cart().total());",
        '[é] 1%.js': SHOP['cart.js'],
        'node_modules/tool/index.js':
          'export const tool = { use: console.log, goneTool() {} };\n//# sourceMappingURL=index.js.map',
        'node_modules/tool/index.js.map': JSON.stringify(map),
      },
      { minify: true, plugins: [enumShake({ exclude: ['tool', '[é] 1%.js'] })] },
    );
    expect([codeOf(dist).match(/gone\w+/g), result.warnings]).toEqual([['goneTool', 'goneShare'], []]);
  });

  test('the report and mustDrop speak of the source', async () => {
    const root = makeProject(SHOP);
    const plugins = [enumShake({ report: true, mustDrop: ['Cart.total'] })];
    await expect(bundle(root, { minify: true, splitting: true, plugins })).rejects.toThrow(
      /Cart\.total is kept \(\d+ B, cart\.js:10\)/,
    );
    const [{ members }] = JSON.parse(filesIn(root, '.enum-shake')['report.json']).outputs;
    expect(members).toContainEqual(
      expect.objectContaining({ owner: 'Page', name: 'goneHide', file: 'lazy.js', line: 3, verdict: 'removed' }),
    );
  });

  test('a trap names the member as the source does', async () => {
    const { dist } = await shaken(SHOP, { minify: true, splitting: true, plugins: [enumShake({ mode: 'trap' })] });
    expect(codeOf(dist)).toContain('enum-shake dropped Cart.goneShare (cart.js:3)');
  });

  test("the mode 'report' changes no code", async () => {
    const { dist } = await shaken(SHOP, { plugins: [enumShake({ mode: 'report' })] });
    expect(dist).toEqual((await shaken(SHOP, { plugins: [] })).dist);
  });

  test('a bundle that cannot be analysed is written as it is, with a warning', async () => {
    const { dist, result } = await shaken(SHOP, { footer: { js: '@@' } });
    expect([codesOf(result), Object.keys(dist), codeOf(dist).includes('goneShare')]).toEqual([
      ['GAVE_UP'],
      ['main.js'],
      true,
    ]);
  });
});
