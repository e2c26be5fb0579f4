import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type BuildResult } from 'esbuild';
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/command.ts';
import { readFiles, type Files } from '../plugin/project.ts';

/** Bundles `main.js` into `dist`, unless `options` say otherwise. */
export const bundle = (root: string, options: BuildOptions = {}): Promise<BuildResult> =>
  build({
    absWorkingDir: root,
    entryPoints: [fs.existsSync(path.join(root, 'main.ts')) ? 'main.ts' : 'main.js'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    outdir: 'dist',
    logLevel: 'silent',
    ...options,
  });

export const filesIn = (root: string, folder: string): Files => readFiles(path.join(root, folder));

/** Runs `enum-shake shake` in this process, as if from the folder `root`. */
export async function shakeIn(root: string, ...args: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((text) => void (printed.stdout += `${text}\n`)),
    vi.spyOn(console, 'error').mockImplementation((text) => void (printed.stderr += `${text}\n`)),
  ];
  const before = process.cwd();
  process.chdir(root);
  try {
    return { status: await runCommand(['shake', ...args]), ...printed };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

/** An entry, a lazy chunk and a chunk that they share, each with a method to drop. It prints `3 lazy 1`. */
export const SHOP: Files = {
  'cart.js': `export class Cart {
  items = [];
  goneShare() {
    return 'shared';
  }
  add(price) {
    this.items.push(price);
    return this;
  }
  total() {
    return this.items.reduce((sum, price) => sum + price, 0);
  }
}`,
  'lazy.js': `import { Cart } from './cart.js';
class Page {
  goneHide() {}
  show() { return 'lazy ' + new Cart().add(1).total(); }
}
export const page = new Page();`,
  'main.js': `import { Cart } from './cart.js';
import('./lazy.js').then(({ page }) => console.log(new Cart().add(1).add(2).total(), page.show()));`,
};

/** It prints a stack trace through `fail.js:7`, `lazy.js:4` and `main.js:3`, each after code that is dropped. */
export const FAILING: Files = {
  'fail.js': `export class Failer {
  goneFirst() {
    return ['one',
      'two'];
  }
  fail(text) {
    throw new Error(text);
  }
}`,
  'lazy.js': `import { Failer } from './fail.js';
export const steps = {
  goneStep() { return 1; },
  step() { new Failer().fail('no'); },
};`,
  'main.js': `import { Failer } from './fail.js';
const tools = { goneTool() {}, failer: new Failer() }; console.log(typeof tools.failer);
import('./lazy.js').then(({ steps }) => { steps.step(); }).catch((error) => console.log(error.stack));`,
};

/** The first places of a stack trace, as `file:line:column`. */
export const placesIn = (trace: string, root: string): string[] =>
  Array.from(trace.matchAll(/([^\s(]+:\d+:\d+)\)?$/gm), ([, place]) =>
    path.relative(root, place.replace('file://', '')),
  ).slice(0, 3);
