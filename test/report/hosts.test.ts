import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'esbuild';
import { transformWithOxc } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { hosts, viteHosts } from '../hosts/hosts.ts';
import { makeProject, readFiles, type Files } from '../plugin/project.ts';
import { buildPage, command, pluginAt, readReport, SHOP } from './build.ts';

beforeAll(() => void buildPage());

/** The types take up lines that the compiled code does not have. */
function sourcesIn(extension: 'js' | 'ts'): Files {
  const typed = (text: string): string => (extension === 'ts' ? text : text.replace(/[^\n]/g, ''));
  return {
    // Without a name, the report would go by that of the folder.
    'package.json': '{ "name": "things", "type": "module" }',
    [`main.${extension}`]: `import { Thing } from './thing.${extension}';\nimport { label } from './lib/label.${extension}';\nconsole.log(label(new Thing()));`,
    [`thing.${extension}`]: `export class Thing {\n  ${typed('declare size: number;')}\n  toString()${typed(': string')} { return 'a thing'; }\n  unused() {}\n}`,
    [`lib/label.${extension}`]: `${typed('interface Printable {\n  toString(): string;\n}')}

export function label(thing${typed(': Printable')}) {
  // A comment, which some hosts drop.
  const text${typed(': string')} = [thing].join();
  return text.toUpperCase();
}`,
  };
}

const typescript = {
  name: 'typescript',
  transform: (code: string, id: string) => (id.endsWith('.ts') ? transformWithOxc(code, id) : null),
};

describe.each(hosts)('$name', (host) => {
  const cases = (['js', 'ts'] as const).flatMap((extension) =>
    [false, true].map((sourcemap) => ({ extension, sourcemap })),
  );
  test.each(cases)(
    'why and mustDrop name the line of a join: $extension, source maps $sourcemap',
    async ({ extension, sourcemap }) => {
      const root = makeProject(sourcesIn(extension));
      const compiler = host.name.startsWith('Rollup') ? [typescript] : [];
      const plugins = [...compiler, pluginAt(root, { report: true, mustDrop: ['Thing.toString', 'Thing.unused'] })];
      const failure = await host.build(root, { input: `main.${extension}`, sourcemap, plugins }).then(
        () => '',
        (error: Error) => stripVTControlCharacters(error.message),
      );
      const { stdout } = await command('why', 'Thing.toString', '--report', path.join(root, '.enum-shake'));

      expect(stdout).toContain(
        `thing.${extension}:3)\n  used by a built-in, a conversion, a setter or a computed key in label at lib/label.${extension}:7\n`,
      );
      expect(stdout).toContain(`← called at main.${extension}:3\n`);
      expect(failure).toContain('1 member listed in "mustDrop" stays');
      expect(failure).toContain(stdout);
      expect(Object.values(readFiles(path.join(root, '.enum-shake'))).join()).not.toContain(path.basename(root));
    },
  );

  test('outputs share one report, and a rebuild replaces its own part', async () => {
    const root = makeProject({ ...SHOP, 'main.js': SHOP['main.js'].replace(/.*outside.*/, '') });
    const dirs = ['a', 'b'].map((name) => path.join(root, name));
    const output = [
      { format: 'es', dir: dirs[0] },
      { format: 'cjs', dir: dirs[1] },
    ];
    for (let round = 0; round < 2; round++)
      await host.build(root, { output, plugins: [pluginAt(root, { report: 'stats' })] });
    expect(readReport(path.join(root, 'stats')).outputs.map(({ name }) => name)).toEqual([
      'main.js (es)',
      'main.cjs (cjs)',
    ]);
  });
});

describe.each(viteHosts)('$name', (host) => {
  const files = {
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': "new Worker(new URL('./worker.js', import.meta.url));",
    'worker.js': 'class Job { run() { return Date.now(); } stop() {} }\npostMessage(new Job().run());',
  };

  test('a worker shares the report, and mustDrop holds in it', async () => {
    const root = makeProject(files);
    const { warnings, files: built } = await host.buildConfig(root, {
      plugins: [pluginAt(root, { report: true, mustDrop: ['Job.stop'] })],
    });
    const { outputs } = readReport(path.join(root, '.enum-shake'));
    expect(outputs.map(({ isWorker }) => isWorker)).toEqual([false, true]);
    expect(outputs[1].members).toMatchObject([
      { name: 'run', verdict: 'kept', file: 'worker.js' },
      { name: 'stop', verdict: 'removed' },
    ]);
    expect(warnings).toEqual([]);
    expect(Object.keys(built).filter((name) => name.includes('report'))).toEqual([]);
    expect(fs.readFileSync(path.join(root, '.enum-shake/report.json'), 'utf8')).not.toContain(os.tmpdir());
    await expect(host.buildConfig(root, { plugins: [pluginAt(root, { mustDrop: ['Job.run'] })] })).rejects.toThrow(
      'used at worker.js:2',
    );
  });
});

test('the report on minified files has the names of the source, and exact sizes', async () => {
  const root = makeProject({
    'main.js': `class Cart { total() { return Date.now(); } spare() {} }
      class Till { charge(basket) { return basket.total(); } }
      console.log(new Till().charge(new Cart()));`,
  });
  const [built, out, report] = ['built', 'out', 'report'].map((name) => path.join(root, name));
  const entryPoints = [path.join(root, 'main.js')];
  await build({ entryPoints, bundle: true, minify: true, sourcemap: true, format: 'esm', outdir: built });
  await command('shake', path.join(built, 'main.js'), '--out', out, '--report', report);
  expect((await command('why', 'Till.charge', '--report', report)).stdout).toContain('Till.charge(basket: Cart_total)');
  expect((await command('why', '--report', report)).stdout).toMatch(/: 9 B of \d+ B dropped \(.*\) as shipped/);
});
