import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import type * as Vite from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { enumShake, type EnumShakeOptions } from '../../src/index.ts';
import { viteHosts, type ViteHost } from '../hosts/hosts.ts';
import { makeProject } from '../plugin/project.ts';
import { launchBrowser } from '../support/browser.ts';
import { alias } from './build.ts';

const APP = {
  'index.html': '<script type="module" src="./main.ts"></script>',
  'tsconfig.json': '{"compilerOptions":{"target":"esnext"}}',
  'node_modules/library/package.json': '{"name":"library","type":"module","main":"index.js"}',
  'node_modules/library/index.js': 'export class Borrowed {}',
  'boxes.ts': `
    export class Positioned<T> {
      static label = this.name;
      /** @debugOnly */
      toString(): string { return 'rich'; }
    }
    /** @keepNames */
    export class Kept {}
    /** @minifyNames */
    export const OptedIn = class {};
    export class Titled { static name = 'own'; }
    export enum Level { Low }`,
  'main.ts': `
    import { nameof } from 'enum-shake/runtime';
    import { Borrowed } from 'library';
    import { Kept, Level, OptedIn, Positioned, Titled } from './boxes';
    const box = new Positioned();
    console.log([box.constructor.name === 'Positioned', Positioned.label, Kept.name, OptedIn.name, Titled.name, Borrowed.name, box, nameof(Level.Low)].join(' '));`,
};

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function firstLog(host: ViteHost, options: EnumShakeOptions): Promise<string> {
  const vite: typeof Vite = await host.load('vite');
  const root = makeProject(APP);
  const server = await vite.createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [enumShake(options)],
    resolve: { alias },
    optimizeDeps: { noDiscovery: true },
    server: {
      host: '127.0.0.1',
      port: 0,
      hmr: false,
      ws: false,
      watch: null,
      fs: { allow: [root, alias['enum-shake/runtime']] },
    },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const logged = new Promise<string>((resolve) => {
    page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
    page.on('pageerror', ({ message }) => /websocket/i.test(message) || resolve(message));
    page.on('response', (response) => response.status() >= 500 && resolve(`${response.url()} failed`));
  });
  await page.goto(server.resolvedUrls!.local[0]);
  return logged;
}

describe.each(viteHosts)('the dev server of $name, in a browser', (host) => {
  test("tags the project's own classes under 'minify'", async () => {
    expect(await firstLog(host, { names: 'minify' })).toBe(
      'false minified:Positioned Kept minified:OptedIn own Borrowed rich Low',
    );
  });

  test('tags only those marked @minifyNames by default', async () => {
    expect(await firstLog(host, {})).toBe('true Positioned Kept minified:OptedIn own Borrowed rich Low');
  });
});

test('so does Vitest', () => {
  const project = path.join(import.meta.dirname, '../..');
  const root = makeProject({
    'boxes.ts': APP['boxes.ts'],
    'tsconfig.json': APP['tsconfig.json'],
    'vitest.config.ts': `import { enumShake } from ${JSON.stringify(path.join(project, 'src/index.ts'))};
      export default { cacheDir: 'cache', plugins: [enumShake({ names: 'minify' })], resolve: { alias: ${JSON.stringify(alias)} }, test: { globals: true } };`,
    'boxes.test.ts': `import { nameof } from 'enum-shake/runtime';
      import { Positioned } from './boxes';
      test('name', () => expect([Positioned.name, nameof(Positioned), \`\${new Positioned()}\`]).toEqual(['minified:Positioned', 'Positioned', 'rich']));`,
  });
  fs.symlinkSync(path.join(project, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  const env = { ...process.env, NODE_ENV: 'test', NO_COLOR: '1' };
  expect(
    execFileSync(process.execPath, [path.join(project, 'node_modules/vitest/vitest.mjs'), 'run'], {
      cwd: root,
      env,
      encoding: 'utf8',
    }),
  ).toContain('1 passed');
});
