import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { codeOf, makeProject, run, writeFiles, type Files } from '../plugin/project.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { linkPackages, viteHosts } from './hosts.ts';

const browser = await launchBrowser();
afterAll(() => browser.close());

const page = (script: string): string =>
  `<!doctype html><div id="app"></div><script type="module" src="/${script}"></script>`;
const kettle = `export class Kettle { boil() { return 'boiling'; } pour() { return 'pouring'; } goneDescale() { return 'descaling'; } }`;
const only = (files: Files, pattern: RegExp): Files =>
  Object.fromEntries(Object.entries(files).filter(([name]) => pattern.test(name)));

describe.each(viteHosts)('$name', (host) => {
  test('library mode', async () => {
    const root = makeProject({
      'kettle.js': kettle,
      'main.ts': `import { Kettle } from './kettle.js'; export enum Heat { Low, High } export default { brew: () => ({ taste: () => new Kettle().boil() }) };`,
    });
    const built = await host.buildConfig(root, {
      plugins: [enumShake()],
      build: { lib: { entry: 'main.ts', name: 'Tea', fileName: 'tea' } },
    });
    const use = 'console.log(tea.default.brew().taste(), tea.Heat[1]);';
    writeFiles(built.folder, {
      'use.js': `import * as tea from './tea.js'; ${use}`,
      'use.cjs': `const tea = require('./tea.umd.cjs'); ${use}`,
    });
    expect([run(built.folder, 'use.js'), run(built.folder, 'use.cjs')]).toEqual(['boiling High', 'boiling High']);
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test('SSR', async () => {
    const root = makeProject({
      'kettle.js': kettle,
      'server.js': `
        import { inspect } from 'node:util';
        import { Kettle } from './kettle.js';
        export const render = () => ({ html: () => inspect(new Kettle().boil()) });`,
    });
    const built = await host.buildConfig(root, { plugins: [enumShake()], build: { ssr: 'server.js' } });
    writeFiles(built.folder, { 'use.js': `import { render } from './server.js'; console.log(render().html());` });
    expect(run(built.folder, 'use.js')).toBe("'boiling'");
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test('two pages that share a chunk', async () => {
    const root = makeProject({
      'kettle.js': kettle,
      'index.html': page('boil.js'),
      'pour.html': page('pour.js'),
      'boil.js': `import { Kettle } from './kettle.js'; console.log(new Kettle().boil()); console.log('DONE');`,
      'pour.js': `import { Kettle } from './kettle.js'; console.log(new Kettle().pour()); console.log('DONE');`,
    });
    const input = [`${root}/index.html`, `${root}/pour.html`];
    const built = await host.buildConfig(root, { plugins: [enumShake()], build: { rollupOptions: { input } } });
    expect(await runInBrowser(browser, built.folder)).toEqual(['boiling', 'DONE']);
    expect(await runInBrowser(browser, built.folder, { page: '/pour.html' })).toEqual(['pouring', 'DONE']);
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test.each(['iife', 'es'] as const)('a worker in the format %s, with no extra config', async (format) => {
    const root = makeProject({
      'kettle.js': kettle,
      'index.html': page('main.js'),
      'main.js': `
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => { console.log(data); console.log('DONE'); };`,
      'worker.js': `import { Kettle } from './kettle.js'; postMessage(new Kettle().boil());`,
    });
    const built = await host.buildConfig(root, { plugins: [enumShake({ keep: ['Kettle.pour'] })], worker: { format } });
    expect(await runInBrowser(browser, built.folder)).toEqual(['boiling', 'DONE']);
    expect(built.warnings).toEqual([]);
    expect(codeOf(built.files)).toContain('pouring');
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test("a nested worker is shaken too, beside the project's own worker plugins", async () => {
    const start = (script: string): string => `new Worker(new URL('./${script}', import.meta.url), { type: 'module' })`;
    const root = makeProject({
      'kettle.js': kettle,
      'index.html': page('main.js'),
      'main.js': start('outer.js'),
      'outer.js': start('inner.js'),
      'inner.js': `import { Kettle } from './kettle.js'; console.log(new Kettle().boil());`,
    });
    const own = { name: 'own', transform: (code: string) => code.replace('boiling', 'simmering') };
    const built = await host.buildConfig(root, {
      plugins: [enumShake()],
      worker: { format: 'es', plugins: () => [own] },
    });
    const [inner] = Object.keys(only(built.files, /inner/));
    expect(run(built.folder, inner)).toBe('simmering');
    expect(codeOf(built.files)).not.toContain('goneDescale');
  });

  test.each(['before', 'after'])('listed %s plugin-legacy', async (position) => {
    const root = makeProject({
      'kettle.js': kettle,
      'index.html': page('main.js'),
      'main.js': `import { Kettle } from './kettle.js'; console.log(new Kettle().boil()); console.log('DONE');`,
    });
    const legacy = (await host.load('@vitejs/plugin-legacy')).default({ polyfills: false, targets: 'chrome 60' });
    const built = await host.buildConfig(root, {
      plugins: position === 'before' ? [enumShake(), legacy] : [legacy, enumShake()],
    });
    expect(await runInBrowser(browser, built.folder)).toEqual(['boiling', 'DONE']);

    // What a browser without modules would run.
    const oldPage = built.files['index.html']
      .replace(/<script type="module"[^]*?<\/script>/g, '')
      .replaceAll(' nomodule', '');
    writeFiles(built.folder, { 'old.html': oldPage });
    expect(await runInBrowser(browser, built.folder, { page: '/old.html' })).toEqual(['boiling', 'DONE']);

    const modern = codeOf(only(built.files, /^(?!.*legacy)/));
    expect(modern).toContain('__vite_legacy_guard');
    expect(modern).not.toContain('goneDescale');
    const isShaken = host.name === 'Vite 8' && position === 'before';
    expect(built.warnings).toEqual(isShaken ? [] : [expect.stringContaining("'system'")]);
    expect(codeOf(only(built.files, /legacy/)).includes('goneDescale')).toBe(!isShaken);
  });

  test('a chunk that only a dropped method loads is not written', async () => {
    const root = makeProject({
      'index.html': page('main.js'),
      'main.js': `
        class Router { home() { return import('./home.js'); } goneAdmin() { return import('./admin.js'); } }
        new Router().home().then(() => console.log('DONE'));`,
      'home.js': `import './home.css'; console.log('home');`,
      'home.css': '.home { color: red }',
      'admin.js': `import './admin.css'; console.log('admin');`,
      'admin.css': '.admin { color: blue }',
    });
    const built = await host.buildConfig(root, { plugins: [enumShake()], build: { manifest: true, sourcemap: true } });
    expect(await runInBrowser(browser, built.folder)).toEqual(['home', 'DONE']);
    expect(Object.keys(only(built.files, /admin/))).toEqual([]);
    expect(built.files['.vite/manifest.json']).not.toContain('admin');
  });

  test('the dev server shakes nothing', async () => {
    const vite = await host.load('vite');
    const server = await vite.createServer({
      root: makeProject({}),
      configFile: false,
      plugins: [enumShake()],
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null },
    });
    onTestFinished(() => server.close());
    const ours = (server.environments?.client ?? server.config).plugins.filter(({ name }: { name: string }) =>
      name.startsWith('enum-shake'),
    );
    expect(ours.map(Object.keys)).toEqual([
      ['name', 'transform'],
      ['name', 'transform'],
    ]);
  });
});

const CLICK = `
  const tick = () => new Promise((resolve) => setTimeout(resolve, 50));
  while (!document.querySelector('button')) await tick();
  const button = document.querySelector('button');
  console.log(button.textContent);
  button.click();
  while (button.textContent === 'boiling') await tick();
  console.log(button.textContent);
  console.log('DONE');`;

// The component uses its own class: an object that a framework is handed may well be kept whole.
const STOVE = `class Stove { light(): string { return 'boiling'; } /** @keep */ marked(): string { return 'by mark'; } goneClean(): string { return 'clean'; } }`;

const frameworks = [
  {
    name: 'React',
    plugin: '@vitejs/plugin-react',
    files: {
      'main.js': `import { createElement } from 'react'; import { createRoot } from 'react-dom/client'; import { App } from './App.tsx';
        createRoot(document.getElementById('app')).render(createElement(App)); ${CLICK}`,
      'App.tsx': `import { useState } from 'react';
        ${STOVE}
        export function App() { const [text, setText] = useState(new Stove().light()); return <button onClick={() => setText('pouring')}>{text}</button>; }`,
    },
  },
  {
    name: 'Vue',
    plugin: '@vitejs/plugin-vue',
    files: {
      'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app'); ${CLICK}`,
      'App.vue': `<template><button @click="text = 'pouring'">{{ text }}</button></template>
        <script setup lang="ts">import { ref } from 'vue';
        ${STOVE}
        const text = ref(new Stove().light());</script>`,
    },
  },
  {
    name: 'Svelte',
    plugin: '@sveltejs/vite-plugin-svelte',
    files: {
      'main.js': `import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.getElementById('app') }); ${CLICK}`,
      'App.svelte': `<script module lang="ts">${STOVE}</script>
        <script lang="ts">let text = $state(new Stove().light());</script>
        <button onclick={() => (text = 'pouring')}>{text}</button>`,
    },
  },
];

test.each(frameworks)('Vite 8 with the $name plugin', async ({ plugin, files }) => {
  const host = viteHosts[1];
  const root = makeProject({ 'index.html': page('main.js'), ...files });
  linkPackages(root);
  // Otherwise Vue compiles for development, and hands every binding of a component to its devtools.
  vi.stubEnv('NODE_ENV', 'production');
  onTestFinished(() => void vi.unstubAllEnvs());
  const exported = await host.load(plugin);
  const built = await host.buildConfig(root, {
    plugins: [exported.svelte?.({ configFile: false }) ?? exported.default(), enumShake()],
  });
  expect(await runInBrowser(browser, built.folder)).toEqual(['boiling', 'pouring', 'DONE']);
  expect(built.warnings).toEqual([]);
  expect(codeOf(built.files)).toContain('by mark');
  expect(codeOf(built.files)).not.toContain('goneClean');
});
