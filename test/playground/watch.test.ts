import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchSources, type Edit } from '../../playground/tools/watch.js';
import { scratchFolder } from './scratch.ts';

const root = scratchFolder();

/** Saves as editors do: a new file takes the place of the old one. */
function save(file: string): void {
  fs.writeFileSync(path.join(root, 'draft'), 'export {};');
  fs.renameSync(path.join(root, 'draft'), path.join(root, file));
}

test('an edit to an app rebuilds that app, and one to the plugin rebuilds all', async () => {
  for (const folder of ['apps/cart', 'apps/shop', 'src/policy'])
    fs.mkdirSync(path.join(root, folder), { recursive: true });
  const edits: Edit[] = [];
  const folders = { sources: path.join(root, 'apps'), plugin: path.join(root, 'src') };
  onTestFinished(watchSources(['cart', 'shop'], async (edit) => void edits.push(edit), folders));
  const nextEdit = () => vi.waitUntil(() => edits.shift(), { timeout: 120_000 });

  save('apps/cart/main.ts');
  expect(await nextEdit()).toEqual({ apps: ['cart'], pluginChanged: false });

  save('apps/shop/.main.ts.swp');
  save('apps/cart/main.ts');
  expect(await nextEdit()).toEqual({ apps: ['cart'], pluginChanged: false });

  save('src/policy/limits.ts');
  expect(await nextEdit()).toEqual({ apps: ['cart', 'shop'], pluginChanged: true });
});
