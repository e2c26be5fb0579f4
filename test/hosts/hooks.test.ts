// What the plugin hands to the pipeline and does with its answer, on every host. The pipeline itself is a stand-in.
import { setTimeout as sleep } from 'node:timers/promises';
import MagicString from 'magic-string';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { NO_NAMES } from '../../src/names/outcome.ts';
import { createPlugin } from '../../src/plugin/plugin.ts';
import { GiveUp, moduleAt, type Bundle, type Place } from '../../src/syntax/bundle.ts';
import { shake, type Shaken } from '../../src/shake.ts';
import { codeOf, makeProject, run } from '../plugin/project.ts';
import { hosts, viteHosts } from './hosts.ts';

vi.mock('../../src/shake.ts', () => ({ shake: vi.fn() }));
const pipeline = vi.mocked(shake);

function answer({ chunks }: Bundle, edit: (text: MagicString) => unknown, orphans?: RegExp): Shaken {
  const edits = new Map(chunks.map(({ fileName, code }) => [fileName, new MagicString(code)]));
  edits.forEach((text) => edit(text));
  const orphanedChunks = chunks.map(({ fileName }) => fileName).filter((fileName) => orphans?.test(fileName));
  return { edits, orphanedChunks, droppedMembers: 0, droppedEnumNames: 0, names: NO_NAMES };
}

function find({ chunks }: Bundle, text: string): Place {
  const chunk = chunks.find(({ code }) => code.includes(text))!;
  return { chunk, offset: chunk.code.indexOf(text) };
}

beforeEach(() => {
  pipeline.mockReset().mockImplementation((bundle) => answer(bundle, (text) => text.replaceAll('before', 'after')));
});

const app = {
  'main.js': `import { word } from './word.js';\nconsole.log(word());\nimport('./lazy.js');`,
  'word.js': `export function word() {\n  return Date.now() ? 'before' : '';\n}`,
  'lazy.js': `import { word } from './word.js';\n\nconsole.log('lazily', 'before', word());`,
};

// Rolldown stops reporting an earlier plugin's error at 31 chunks.
const lazyNames = Array.from({ length: 40 }, (_, index) => `lazy${index}.js`);
const wideApp = {
  'main.js': lazyNames.map((name) => `import('./${name}');`).join('\n'),
  ...Object.fromEntries(lazyNames.map((name) => [name, `console.log('${name}', 'before');`])),
};

describe.each(hosts)('$name', (host) => {
  test('modules are found in their chunks, and links between chunks are not public', async () => {
    const built = await host.build(makeProject(app), { plugins: [enumShake()] });
    expect(run(built.folder, 'main.js')).toBe('after\nlazily after after');
    expect(built.infos).toEqual([
      expect.stringMatching(/main\.js \(es\): dropped 0 members and 0 enum names, .*B → .*B .* in \d+ ms/),
    ]);
    const [[bundle]] = pipeline.mock.calls;
    expect(moduleAt(find(bundle, 'Date.now'))?.id).toMatch(/word\.js$/);
    expect(bundle.chunks.flatMap((chunk) => chunk.publicExports)).toEqual([]);
    if (host.name.startsWith('Vite'))
      expect(moduleAt(find(bundle, 'vite:preloadError'))?.id).toBe('\0vite/preload-helper.js');
  });

  test('an emitted chunk keeps its exports public', async () => {
    const root = makeProject({ ...app, 'remote.js': 'export const get = () => 1;' });
    const emitter = {
      name: 'emitter',
      buildStart(this: { emitFile(file: object): void }) {
        this.emitFile({ type: 'chunk', id: `${root}/remote.js`, preserveSignature: 'strict' });
      },
    };
    await host.build(root, { plugins: [emitter, enumShake()] });
    expect(find(pipeline.mock.calls[0][0], 'get = ').chunk).toMatchObject({ isEntry: true, publicExports: ['get'] });
  });

  test('what an entry exports is public, also by way of a star or another name', async () => {
    const root = makeProject({
      'main.js': `export * from './star.js'; export * as space from './space.js'; export { one as renamed } from './space.js'; export default 1;`,
      'star.js': 'export const starred = {};',
      'space.js': 'export const one = {};',
    });
    await host.build(root, { plugins: [enumShake()], isLibrary: true });
    const { publicExports } = pipeline.mock.calls[0][0].chunks.find((chunk) => chunk.isEntry)!;
    const names = ['default', 'renamed', 'space', 'starred'];
    expect(names.filter((name) => publicExports === 'all' || publicExports.includes(name))).toEqual(names);
  });

  test('ENUM_SHAKE switches the plugin off, or to trap mode', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    const root = makeProject(app);
    vi.stubEnv('ENUM_SHAKE', 'off');
    const off = await host.build(root, { plugins: [enumShake()] });
    expect(off.files).toEqual((await host.build(root, { plugins: [] })).files);
    expect(pipeline).not.toHaveBeenCalled();

    vi.stubEnv('ENUM_SHAKE', 'trap');
    const trapped = await host.build(root, { plugins: [enumShake({ mode: 'remove' })] });
    expect(pipeline.mock.calls[0][1].mode).toBe('trap');
    expect(trapped.infos).toEqual([expect.stringContaining('trapped 0 members')]);
  });

  test('listed twice, it runs once with the options of both', async () => {
    const twice = enumShake({ strict: true });
    const built = await host.build(makeProject(app), { plugins: [twice, twice, enumShake({ exclude: /word/ })] });
    expect(built.infos).toHaveLength(1);
    expect(pipeline).toHaveBeenCalledOnce();
    const [[, settings]] = pipeline.mock.calls;
    expect([settings.strict, settings.isExcluded?.('/word.js')]).toEqual([true, true]);
  });

  test.each([
    [
      'giving up',
      (bundle: Bundle): Shaken => {
        throw new GiveUp('it is odd', find(bundle, 'lazily'));
      },
      /in chunk lazy-\[hash\]\.js \(\S*lazy\.js:3\), it is odd/,
    ],
    [
      'a fault',
      (): Shaken => {
        throw new TypeError('oops');
      },
      /has a bug[^]*TypeError: oops/,
    ],
    [
      'a full stack',
      function recurse(): Shaken {
        return { ...recurse() };
      },
      /nested too deeply/,
    ],
    [
      'a broken edit',
      (bundle: Bundle) => answer(bundle, (text) => text.replaceAll('before', 'after').replace('Date.now', '}')),
      /chunk \S+ does not parse/,
    ],
  ])('%s leaves the whole output unedited', async (_, implementation, warning) => {
    pipeline.mockImplementation(implementation);
    const root = makeProject(app);
    const built = await host.build(root, { plugins: [enumShake()] });
    expect(built.warnings).toEqual([expect.stringMatching(warning)]);
    expect(built.files).toEqual((await host.build(root, { plugins: [] })).files);
  });

  test.each([1, 30])("an earlier plugin's error in call %i ends the build", async (failing) => {
    let calls = 0;
    const thrower = {
      name: 'thrower',
      renderChunk() {
        if (++calls === failing) throw new Error('earlier fault');
      },
    };
    const plugins = [thrower, createPlugin({}, { patienceMs: 500 })];
    await expect(host.build(makeProject(wideApp), { plugins })).rejects.toThrow('earlier fault');
    expect(pipeline).not.toHaveBeenCalled();
  });

  test('a chunk that arrives after the build has failed does not wait for the others', async () => {
    const passed: string[] = [];
    const thrower = {
      name: 'thrower',
      async renderChunk(_: string, { name }: { name: string }) {
        if (name === 'main') throw new Error('earlier fault');
        await sleep(100);
      },
    };
    const later = {
      name: 'later',
      enforce: 'post',
      renderChunk: (_: string, { name }: { name: string }) => void passed.push(name),
    };
    // Rolldown reports the error only once the wait is over.
    const isRolldown = /Rolldown|Vite 8/.test(host.name);
    const plugins = [thrower, createPlugin({}, isRolldown ? { patienceMs: 500 } : {}), later];
    await expect(host.build(makeProject(app), { plugins })).rejects.toThrow('earlier fault');
    if (!isRolldown) await vi.waitFor(() => expect(passed).toEqual(['lazy']), 3000);
  });

  test('a slow earlier plugin is waited for, up to a limit', async () => {
    const slow = {
      name: 'slow',
      renderChunk: (_: string, { name }: { name: string }) => (name === 'lazy' ? sleep(700, null) : null),
    };
    const root = makeProject(app);
    expect(codeOf((await host.build(root, { plugins: [slow, enumShake()] })).files)).not.toContain('before');
    const impatient = await host.build(root, { plugins: [slow, createPlugin({}, { patienceMs: 100 })] });
    expect(impatient.warnings).toEqual([expect.stringMatching(/chunk \S+ .*did not arrive/)]);
    expect(run(impatient.folder, 'main.js')).toBe('before\nlazily before before');
  });

  test('an orphan goes with its map, in its own output only', async () => {
    pipeline.mockImplementation((bundle) =>
      bundle.format === 'es'
        ? answer(bundle, (text) => text.replace(/import\(.*?\)/, '0'), /lazy/)
        : answer(bundle, () => {}),
    );
    const built = await host.build(makeProject(app), {
      plugins: [enumShake()],
      sourcemap: true,
      output: [{ format: 'es' }, { format: 'cjs' }],
    });
    expect(Object.keys(built.files).filter((name) => name.includes('lazy'))).toEqual([
      expect.stringMatching(/^1.*cjs$/),
      expect.stringMatching(/^1.*map$/),
    ]);
  });
});

test.each(hosts.filter(({ name }) => name.startsWith('Rollup')))(
  '$name leaves an unknown format alone',
  async (host) => {
    const built = await host.build(makeProject(app), { plugins: [enumShake()], output: { format: 'amd' } });
    expect(built.warnings).toEqual([expect.stringContaining("the format 'amd' is not understood")]);
    expect(pipeline).not.toHaveBeenCalled();
  },
);

test.each(hosts.filter(({ name }) => !name.startsWith('Vite')))(
  '$name reads @keep for an output plugin',
  async (host) => {
    const root = makeProject({ 'main.js': 'console.log({ /** @keep */ marked() {} });' });
    await host.build(root, { plugins: [], output: { plugins: [enumShake()] } });
    const [[bundle, { isKept }]] = pipeline.mock.calls;
    expect(isKept?.({ owner: '', name: 'marked', place: find(bundle, 'marked') })).toBe(true);
  },
);

describe.each(viteHosts)('$name', (host) => {
  const page = '<script type="module" src="/main.js"></script>';

  test.each([false, true])('the pipeline learns whether the build is for a server (%s)', async (isForServer) => {
    const root = makeProject({ ...app, 'index.html': page });
    await host.buildConfig(root, { plugins: [enumShake()], build: { ssr: isForServer && 'main.js' } });
    expect(pipeline.mock.calls[0][0].isForServer).toBe(isForServer);
  });

  test('places lead back to TypeScript, also in a module whose asset URL was rewritten', async () => {
    const root = makeProject({
      'index.html': page,
      'logo.png': 'x'.repeat(5000),
      'main.js': `import { Cart, Size } from './src/cart.ts'; console.log(Cart, Size);`,
      'src/cart.ts': [
        `import logo from '../logo.png';`,
        `interface Priced { total(): number }`,
        `class Unused { total(): number { return 1; } }`,
        `export enum Size {`,
        `  Small,`,
        `  Large,`,
        `}`,
        `export class Cart<Item> implements Priced {`,
        `  icon = [logo, new URL('../logo.png', import.meta.url)];`,
        `  total(): number {`,
        `    return (this.icon as unknown[]).length * 42;`,
        `  }`,
        `}`,
      ].join('\n'),
    });
    const messages: string[] = [];
    pipeline.mockImplementation((bundle, { trapMessage }) => {
      for (const [owner, name] of [
        ['Cart$1', 'total'],
        ['Size', 'Large'],
      ])
        messages.push(trapMessage(find(bundle, name), { owner, name, place: find(bundle, name) }));
      messages.push(trapMessage(find(bundle, '* 42')));
      return answer(bundle, () => {});
    });
    await host.buildConfig(root, { plugins: [enumShake({ mode: 'trap' })] });
    expect(messages).toEqual([
      `enum-shake dropped Cart.total (src/cart.ts:10), but it was used. Add 'Cart.total' to the "keep" option.`,
      expect.stringContaining('Size.Large (src/cart.ts:6)'),
      expect.stringContaining('the code at src/cart.ts:11'),
    ]);
  });

  const styledApp = {
    'index.html': page,
    'main.js': `import('./home.js'); import('./admin.js'); import('./twin.js');`,
    'home.js': `import './home.css'; import { shared } from './shared.js'; console.log('home', shared());`,
    'admin.js': `import './admin.css'; import { shared } from './shared.js'; console.log('admin', shared());`,
    'twin.js': `import './twin.css'; console.log('twin');`,
    'shared.js': `export const shared = () => Date.now();`,
    'home.css': '.home { color: red }',
    'twin.css': '.home { color: red }',
    'admin.css': '.admin { color: blue }',
  };
  const dropImports = (bundle: Bundle): Shaken =>
    answer(
      bundle,
      (text) =>
        text
          .replace(/import\(.\.\/(?:admin|twin).*?\)/g, '0')
          .replace(/import \{.*\/shared-.*/, 'const shared = Date.now;'),
      /admin|twin|shared/,
    );

  test('orphans go with their own CSS, and leave no trace in manifests or preload lists', async () => {
    pipeline.mockImplementation(dropImports);
    const { files } = await host.buildConfig(makeProject(styledApp), {
      plugins: [enumShake()],
      build: { manifest: true, ssrManifest: true },
    });
    expect(Object.keys(files).filter((name) => /admin|shared|twin.*js/.test(name))).toEqual([]);
    expect(Object.values(files).join()).toContain('.home{');
    const named = new Set(
      Object.values(files)
        .join()
        .match(/assets\/[\w-]+\.\w+/g),
    );
    expect([...named].filter((name) => !(name in files))).toEqual([]);
    expect(files['.vite/manifest.json']).not.toMatch(/admin|shared/);
  });

  test('an orphan through which a live chunk gets CSS stays', async () => {
    pipeline.mockImplementation(dropImports);
    const root = makeProject({
      ...styledApp,
      'shared.js': `import './shared.css'; ${styledApp['shared.js']}`,
      'shared.css': '.shared { top: 0 }',
    });
    const { files } = await host.buildConfig(root, { plugins: [enumShake()] });
    expect(codeOf(files)).toContain(Object.keys(files).find((name) => /shared.*css/.test(name))!);
  });

  test('a single stylesheet stays whole', async () => {
    pipeline.mockImplementation(dropImports);
    const { files } = await host.buildConfig(makeProject(styledApp), {
      plugins: [enumShake()],
      build: { cssCodeSplit: false },
    });
    expect(Object.values(files).join()).toContain('.admin{');
  });
});
