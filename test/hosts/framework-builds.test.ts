// What frameworks do around a Vite build. The real ones are in test/frameworks.
import fs from 'node:fs';
import path from 'node:path';
import type { InlineConfig, Plugin } from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { makeProject, run, writeFiles } from '../plugin/project.ts';
import { viteHosts } from './hosts.ts';

const kettle = `class Kettle { boil() { return 'boiling'; } goneDescale() {} } console.log(new Kettle().boil());`;
const app = { 'index.html': '<script type="module" src="/main.js"></script>', 'main.js': kettle };

test.each(['"@@STYLES@@"', '`$$page-styles$$`'])(
  'data that takes the place of %s after the build is used',
  async (placeholder) => {
    const root = makeProject({
      'main.js': `${kettle}
      function render({ styles }) { if (Array.isArray(styles)) for (const { type } of styles) if (type === 'inline') console.log('styled'); }
      for (const page of [{ styles: ${placeholder} }]) render(page);`,
    });
    const { folder, files } = await viteHosts[1].build(root, { plugins: [enumShake()] });
    expect(files['main.js']).not.toContain('goneDescale');
    writeFiles(folder, { 'main.js': files['main.js'].replace(/["`](@@|\$\$).*\1["`]/, '[{ "type": "inline" }]') });
    expect(run(folder, 'main.js')).toBe('boiling\nstyled');
  },
);

describe.each(viteHosts)('$name', (host) => {
  describe('another plugin builds a service worker once the bundle is written', () => {
    function serviceWorker(plugins: unknown[]): Plugin {
      let root: string, outDir: string;
      return {
        name: 'service-worker',
        enforce: 'post',
        configResolved: (config) =>
          void ({
            root,
            build: { outDir },
          } = config),
        async closeBundle() {
          const rollupOptions = { input: path.join(root, 'sw.js'), output: { entryFileNames: 'sw.mjs' } };
          await host.buildConfig(root, { plugins, publicDir: false, build: { outDir, rollupOptions } } as InlineConfig);
          fs.renameSync(path.join(outDir, 'sw.mjs'), path.join(outDir, 'sw.js'));
        },
      };
    }
    const files = { ...app, 'sw.js': kettle, 'public/copied.js': kettle };
    const summary = expect.stringMatching(/dropped \d+ member.* once minified/);

    test('without the plugin, the worker is named', async () => {
      const built = await host.buildConfig(makeProject(files), { plugins: [enumShake(), serviceWorker([])] });
      expect(built.infos).toEqual([
        summary,
        expect.stringMatching(/ out-\w+.sw\.js is not shaken.*list enumShake\(\)/),
      ]);
      expect(built.warnings).toEqual([]);
    });

    test("a server's folder gets no such notice", async () => {
      const plugins = [enumShake(), serviceWorker([])];
      const built = await host.buildConfig(makeProject(files), { plugins, build: { ssr: 'main.js' } });
      expect(built.infos).toEqual([expect.stringMatching(/dropped \d+ member/)]);
    });

    test('with the plugin, the worker is shaken', async () => {
      const plugins = [enumShake(), serviceWorker([enumShake()])];
      const built = await host.buildConfig(makeProject(files), { plugins });
      expect(built.infos).toEqual([summary]);
      expect(run(built.folder, 'sw.js')).toBe('boiling');
      expect(built.files['sw.js']).not.toContain('goneDescale');
    });

    test('a script of an earlier build is not named', async () => {
      const root = makeProject(app);
      writeFiles(root, { 'dist/old.js': kettle });
      const built = await host.buildConfig(root, { plugins: [enumShake()], build: { outDir: 'dist' } });
      expect(built.infos).toEqual([summary]);
    });
  });

  test.each<[string, InlineConfig, number]>([
    ["a framework's logger at the level 'warn'", { logLevel: 'warn' }, 1],
    ["a framework's logger at the level 'silent'", { logLevel: 'silent' }, 0],
    ["Vite's logger at the level 'warn'", { logLevel: 'warn', customLogger: undefined }, 0],
  ])('whether the summary is printed past %s', async (_name, config, times) => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    await host.buildConfig(makeProject(app), { plugins: [enumShake()], ...config });
    const lines = write.mock.calls.filter(([text]) => /^\[plugin enum-shake\] .* dropped/.test(String(text)));
    expect(lines).toHaveLength(times);
  });
});
