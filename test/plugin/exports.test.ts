import path from 'node:path';
import { rollup } from 'rollup';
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
