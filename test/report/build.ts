import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { rollup, type OutputOptions } from 'rollup';
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/command.ts';
import type { EnumShakeOptions } from '../../src/index.ts';
import { createPlugin, type PluginLimits } from '../../src/plugin/plugin.ts';
import type { OutputReport, Report } from '../../src/report/format.ts';
import { makeProject, type Files } from '../plugin/project.ts';

/** The plugin reads the page from `dist`, also when it runs from `src`. */
export const buildPage = (): unknown =>
  execFileSync(process.execPath, [path.join(import.meta.dirname, '../../scripts/build-report-page.js')]);

export const readReport = (folder: string): Report =>
  JSON.parse(fs.readFileSync(path.join(folder, 'report.json'), 'utf8'));

/** The plugin as Vite would hand it a root. */
export function pluginAt(root: string, options: EnumShakeOptions, limits?: Partial<PluginLimits>): { name: string } {
  const plugin = createPlugin(options, limits) as { name: string; configResolved(config: { root: string }): void };
  plugin.configResolved({ root });
  return plugin;
}

/** Builds `main.js` with Rollup. */
export async function bundle(
  root: string,
  options: EnumShakeOptions | undefined,
  output: OutputOptions = {},
  limits?: Partial<PluginLimits>,
): Promise<{ code: string; logs: string[] }> {
  const logs: string[] = [];
  const plugins = options ? [pluginAt(root, options, limits)] : [];
  const build = await rollup({
    input: path.join(root, 'main.js'),
    plugins,
    external: ['outside'],
    onLog: (_level, log) => void logs.push(log.message),
  });
  const files = (await build.generate({ dir: path.join(root, 'dist'), ...output })).output;
  return { code: files.map((file) => (file.type === 'chunk' ? file.code : '')).join(''), logs };
}

export async function reportOn(
  files: Files,
  options: EnumShakeOptions = {},
  limits?: Partial<PluginLimits>,
): Promise<{ root: string; folder: string; output: OutputReport }> {
  const root = makeProject(files);
  await bundle(root, { report: true, ...options }, {}, limits);
  const folder = path.join(root, '.enum-shake');
  return { root, folder, output: readReport(folder).outputs[0] };
}

/** Runs `enum-shake` in this process. */
export async function command(...args: string[]): Promise<{ status: number; stdout: string; stderr: string }> {
  const spies = (['log', 'error'] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  try {
    const status = await runCommand(args);
    const [stdout, stderr] = spies.map(({ mock }) => mock.calls.join('\n'));
    return { status, stdout, stderr };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export const SHOP: Files = {
  'main.js': `import { track } from 'outside';
import { Cart, Logger } from './cart.js';
import { checkOut } from './pay.js';
const cart = new Cart();
console.log(checkOut(cart));
track(new Logger());
`,
  'cart.js': `export class Cart {
  total() { return 3; }
  count() { return 1; }
  empty() { return 'now empty'; }
}
export class Logger {
  write(line) { return pad(line); }
}
function pad(line) { return 'a long prefix that only the logger needs: ' + line; }
`,
  'pay.js': `export function checkOut(cart) {
  return average(cart);
}
function average(cart) {
  return cart.total() / cart.count();
}
`,
};
