// A visitor who has a vendor chunk should not fetch it again because a lazy route has changed.
import { describe, expect, test } from 'vitest';
import { enumShake, type EnumShakeOptions } from '../../src/index.ts';
import { codeOf, makeProject, run, writeFiles, type Files } from '../plugin/project.ts';
import { hosts } from './hosts.ts';

const installed = (name: string, type: string, code: string): Files => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type, main: 'index.js' }),
  [`node_modules/${name}/index.js`]: code,
});

/** Plain Rollup finds no package by its name. */
const from = (name: string): string => `'./node_modules/${name}/index.js'`;

// The bundler sees the same imports whatever the route calls. To the plugin, each edit makes others unused.
const route = (calls: string): string => `
  import { Kettle, weigh } from ${from('kettle')};
  import * as cups from ${from('@kitchen/cups')};
  import stove from ${from('stove')};
  class Route {
    boil() { return new Kettle().boil(); }
    pour() { return new Kettle().pour(); }
    weigh() { return weigh(); }
    cups() { return Object.keys(cups).join(); }
    light() { return stove.light(); }
    goneWash() { return 'washed'; }
  }
  const route = new Route();
  console.log(${calls});`;

const EDITS = [
  ['route.boil()', 'boiling'],
  ['route.pour(), route.weigh()', 'pouring 0'],
  ['route.cups(), route.light()', 'large,small lit'],
];

describe.each(hosts)('$name', (host) => {
  const isRolldown = /Rolldown|Vite 8/.test(host.name);
  const output = isRolldown
    ? { codeSplitting: { groups: [{ name: 'vendor', test: /node_modules/ }] } }
    : { manualChunks: (id: string) => (id.includes('node_modules') ? 'vendor' : undefined) };

  /** The name and the code of the vendor chunk, after each edit. */
  async function vendorChunks(options: EnumShakeOptions): Promise<string[][]> {
    const root = makeProject({
      ...installed(
        'kettle',
        'module',
        `export class Kettle { boil() { return 'boiling'; } pour() { return 'pouring'; } }
        export function weigh() { return Math.floor(Math.random()); }`,
      ),
      ...installed('@kitchen/cups', 'module', 'export const large = () => 1, small = () => 2;'),
      // CommonJS brings the bundler's helpers, which Rolldown puts in a chunk of their own. Plain Rollup cannot read it.
      ...(host.name.startsWith('Rollup')
        ? installed('stove', 'module', `export default { light: () => 'lit' };`)
        : installed('stove', 'commonjs', `module.exports = { light: () => 'lit' };`)),
      'main.js': `import { Kettle } from ${from('kettle')}; new Kettle().boil(); import('./route.js');`,
    });
    const chunks: string[][] = [];
    for (const [calls, printed] of EDITS) {
      writeFiles(root, { 'route.js': route(calls) });
      const built = await host.build(root, { plugins: [enumShake(options)], output });
      expect(built.warnings).toEqual([]);
      expect(run(built.folder, 'main.js')).toBe(printed);
      expect(codeOf(built.files)).not.toContain('goneWash');
      chunks.push(Object.entries(built.files).find(([name]) => name.startsWith('vendor'))!);
    }
    return chunks;
  }

  test('a chunk of excluded packages keeps its hash through edits in a lazy route', async () => {
    const [first, ...later] = await vendorChunks({ exclude: ['kettle', '@kitchen/*', 'stove'] });
    expect(later).toEqual([first, first]);
  });

  test.runIf(host.name === 'Vite 8')('without exclude, each of those edits renames it', async () => {
    expect(new Set((await vendorChunks({})).map(([name]) => name)).size).toBe(EDITS.length);
  });
});
