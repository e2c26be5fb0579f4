import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { appsFolder, prepareApp } from '../../playground/tools/apps.js';
import { buildApp, readScripts } from '../../playground/tools/build.js';
import { enumShake } from '../../src/index.ts';
import { makeProject, readFiles } from '../plugin/project.ts';
import { buildPage, command, readReport } from './build.ts';

beforeAll(() => void buildPage());

/** Adds up the chunks as they pass its place among the plugins. */
function scale(): Plugin & { total: { bytes: number } } {
  const total = { bytes: 0 };
  return {
    name: 'scale',
    enforce: 'post',
    total,
    renderChunk: (code) => void (total.bytes += Buffer.byteLength(code)),
  };
}

test.each(['tour', 'luxon-agenda', 'many-enums'])('the report on %s adds up to the real difference', async (app) => {
  const out = makeProject({});
  const [before, after] = [scale(), scale()];
  await buildApp(prepareApp(app, out), path.join(out, 'dist'), [
    before,
    enumShake({ report: path.join(out, 'report') }),
    after,
  ]);
  const [{ bytes, droppedBytes, files, members, steps }] = readReport(path.join(out, 'report')).outputs;

  expect(droppedBytes).toBeGreaterThan(0);
  expect([bytes, droppedBytes]).toEqual([before.total.bytes, before.total.bytes - after.total.bytes]);
  expect(files.reduce((sum, file) => sum + file.droppedBytes, 0)).toBe(droppedBytes);
  expect(members.filter(({ verdict, why }) => (verdict === 'removed') !== (why === undefined))).toEqual([]);
  expect(steps.filter(({ next }, index) => next !== undefined && next >= index)).toEqual([]);
});

const weigh = (folder: string): number => Buffer.byteLength(readScripts(folder).join(''));

test.each([
  ['chart-dashboard', true],
  ['decimal-invoice', true],
  ['decimal-invoice', false],
  ['luxon-agenda', true],
  ['luxon-agenda', false],
  ['many-enums', true],
  ['stripe-checkout', true],
  ['stripe-checkout', false],
] as const)('the summary and the report on %s tell what ships, with minify %s', (app, minify) =>
  expectTrueSizes(prepareApp(app, makeProject({})), minify),
);

test('what the minifier would drop anyway is no saving', () => {
  const long = (word: string): string => `'${`${word} `.repeat(300)}' + Date.now()`;
  const root = makeProject({
    'index.html': '<script type="module" src="./main.js"></script>',
    'flags.js': 'export let isAsync = false;\nexport function enable() { isAsync = true; }',
    'main.js': `import { isAsync } from './flags.js';
      let serialize;
      const describe = () => ${long('deep')};
      function later() { return describe() + ${long('later')}; }
      function format() { return ${long('written')}; }
      class Task {
        run() { serialize = () => format(); if (!isAsync) return ${long('now')}; return later(); }
        cancel() { return ${long('ours')}; }
      }
      console.log(new Task().run());`,
  });
  return expectTrueSizes(root, true);
});

async function expectTrueSizes(root: string, minify: boolean): Promise<void> {
  const out = makeProject({});
  const logs: string[] = [];
  const host: Plugin = {
    name: 'host',
    config: () => ({ logLevel: 'silent', build: { minify, rolldownOptions: { logLevel: 'info' } } }),
    onLog: (_level, { message }) => void logs.push(message),
  };
  await buildApp(root, path.join(out, 'plain'), [host]);
  await buildApp(root, path.join(out, 'shaken'), [host, enumShake({ report: path.join(out, 'report') })]);
  const real = 100 - (100 * weigh(path.join(out, 'shaken'))) / weigh(path.join(out, 'plain'));
  const [, members, told] = /dropped ([\d,]+) member.*\(-([\d.]+)%\)/.exec(logs.join('\n'))!;
  const [{ shipped, droppedMembers }] = readReport(path.join(out, 'report')).outputs;

  expect(Math.abs(Number(told) - real)).toBeLessThan(3);
  expect([shipped!.isMinified, droppedMembers!.toLocaleString('en-US')]).toEqual([minify, members]);
  expect(Math.abs(Number(told) - (100 * shipped!.droppedBytes) / shipped!.bytes)).toBeLessThan(0.3);
}

test.each([
  ['luxon-agenda', 'globalThis.debug = DateTime.now();'],
  ['luxon-agenda', 'eval(location.hash);'],
  ['luxon-agenda', 'DateTime.now()[location.hash.slice(1)]();'],
  ['kysely-orders', 'globalThis.debug = db;'],
  ['kysely-orders', 'db[process.argv[2]]();'],
])(
  'in %s, why names %s first',
  async (app, line) => {
    const files = readFiles(path.join(appsFolder, app));
    const main = `${files['main.ts']}${line}\n`;
    const root = makeProject({ ...files, 'main.ts': main });
    fs.symlinkSync(path.join(appsFolder, '../node_modules'), path.join(root, 'node_modules'), 'junction');
    await buildApp(root, path.join(root, 'dist'), [enumShake({ report: true })]);
    const { stdout } = await command('why', '--report', path.join(root, '.enum-shake'));
    const [{ shipped }] = readReport(path.join(root, '.enum-shake')).outputs;
    expect(Math.abs((shipped!.bytes - shipped!.droppedBytes) / weigh(path.join(root, 'dist')) - 1)).toBeLessThan(0.05);
    expect(/^1\. [\d.]+ kB: .*, at (.*)\n *(.*)/m.exec(stdout)?.slice(1)).toEqual([
      `main.ts:${main.split('\n').length - 1}`,
      line,
    ]);
  },
  240_000,
);
