import path from 'node:path';
import { rollup } from 'rollup';
import { build as buildWithVite } from 'vite';
import { expect, test } from 'vitest';
import { createPlugin } from '../../src/plugin/plugin.ts';
import { makeProject, run } from './project.ts';

test.each(['*shape', '**shape'])('an export named %s is public', async (name) => {
  const root = makeProject({
    'main.js': `const shape = { area: () => 3 }; export { shape as '${name}' };`,
    'user.js': `import { '${name}' as shape } from './dist/main.js'; console.log(shape.area());`,
  });
  const build = await rollup({ input: path.join(root, 'main.js'), plugins: [createPlugin({})], onLog() {} });
  await build.write({ dir: path.join(root, 'dist') });
  expect(run(root, 'user.js')).toBe('3');
});

test.each([
  ['cjs', 'exports.shape = { area: () => 3 };'],
  ['cjs', 'this.shape = { area: () => 3 };'],
  ['cjs', `exports.shape = require('./shape.js').shape; exports.load = () => import('./lazy.js');`],
  ['es', `module.exports = require('./shape.js');`],
] as const)('what a CommonJS entry exports is public in %s: %s', async (format, main) => {
  const file = format === 'es' ? 'main.js' : 'main.cjs';
  const root = makeProject({
    'main.cjs': main,
    'shape.js': 'export const shape = { area: () => 3 };',
    'lazy.js': `import { shape } from './shape.js'; console.log(typeof shape);`,
    'user.js': `import * as library from './dist/${file}'; console.log(library${format === 'es' ? '' : '.default'}.shape.area());`,
  });
  const lib = { entry: 'main.cjs', formats: [format], fileName: () => file };
  await buildWithVite({ root, configFile: false, logLevel: 'silent', plugins: [createPlugin({})], build: { lib } });
  expect(run(root, 'user.js')).toBe('3');
});

test('what an entry without exports writes to `exports` is public in cjs', async () => {
  const root = makeProject({
    'main.js': 'exports.shape = { area: () => 3 };',
    'user.cjs': `console.log(require('./dist/main.cjs').shape.area());`,
  });
  const build = await rollup({ input: path.join(root, 'main.js'), plugins: [createPlugin({})], onLog() {} });
  await build.write({ file: path.join(root, 'dist/main.cjs'), format: 'cjs' });
  expect(run(root, 'user.cjs')).toBe('3');
});
