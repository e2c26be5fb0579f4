// Installs the package as a user would, into projects outside the checkout.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect } from 'vitest';
import { readScripts } from '../../playground/tools/build.js';
import { projectFolder } from '../../playground/tools/paths.js';
import { scratchFolder } from '../playground/scratch.ts';
import { writeFiles } from '../plugin/project.ts';
import { userEnv } from '../support/shell.ts';

const scratch = scratchFolder();
// Packing builds `dist`, which other tests are reading, so it happens in a copy.
const repository = path.join(scratch, 'repository');

const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  'vite.config.js': `
    import { enumShake } from 'enum-shake';
    // The preload polyfill needs a document, and the output is run in Node.
    export default { plugins: [enumShake()], build: { modulePreload: { polyfill: false } } };`,
  'build.js': `
    import { enumShake } from 'enum-shake/esbuild';
    import { build } from 'esbuild';
    await build({ entryPoints: ['main.ts'], bundle: true, minify: true, outdir: 'dist', plugins: [enumShake()] });`,
  'index.html': '<script type="module" src="./main.ts"></script>',
  'heat.ts': 'export enum Heat { goneLow, goneHigh }',
  'main.ts': `
    import { Heat } from './heat';
    class Kettle {
      boil(heat: Heat) { return heat === Heat.goneHigh ? 'boiling' : 'warm'; }
      goneDescale() { return 'descaling'; }
    }
    console.log(new Kettle().boil(Heat.goneHigh));`,
};

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, env: userEnv })).stdout;
}

beforeAll(async () => {
  // The working tree, not HEAD, so that uncommitted work is tested too.
  const files = (await run(projectFolder, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split(
    '\0',
  );
  for (const file of files.filter((name) => name && fs.existsSync(path.join(projectFolder, name)))) {
    fs.cpSync(path.join(projectFolder, file), path.join(repository, file));
  }
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-qm',
    'Copy',
  );
  fs.symlinkSync(path.join(projectFolder, 'node_modules'), path.join(repository, 'node_modules'), 'junction');
});

async function pack(): Promise<string> {
  const name = (await run(repository, 'npm', 'pack', '--silent', '--pack-destination', scratch))
    .trim()
    .split('\n')
    .at(-1)!;
  return path.join(scratch, name);
}

let tarball: Promise<string> | undefined;

export const SOURCES = {
  'the tarball': () => (tarball ??= pack()),
  'a git URL': async () => `git+${pathToFileURL(repository).href}`,
};

const versionIn = (file: string, name: string): string =>
  JSON.parse(fs.readFileSync(path.join(projectFolder, file, 'package.json'), 'utf8')).dependencies[name];

const vite = (folder: string) => ({
  dependency: `vite@${versionIn(folder, 'vite')}`,
  build: ['node_modules/vite/bin/vite.js', 'build'],
  absent: ['three'],
});

/** In the versions that the other tests use. */
export const HOSTS = {
  'Vite 5': vite('test/hosts/vite-5'),
  'Vite 6': vite('test/hosts/vite-6'),
  'Vite 7': vite('test/hosts/vite-7'),
  'Vite 8': vite('test/hosts'),
  'esbuild alone': {
    dependency: `esbuild@${versionIn('test/frameworks', 'esbuild')}`,
    build: ['build.js'],
    absent: ['three', 'vite', 'rollup'],
  },
};

export type Pairing = [source: keyof typeof SOURCES, host: keyof typeof HOSTS];

export async function expectToInstallAndShake([source, host]: Pairing): Promise<void> {
  const { dependency, build, absent } = HOSTS[host];
  const project = fs.mkdtempSync(path.join(scratch, 'project-'));
  writeFiles(project, PROJECT);
  // These flags only save time. None changes what npm accepts.
  const flags = ['--prefer-offline', '--no-audit', '--no-fund'];
  await run(project, 'npm', 'install', '--save-dev', ...flags, dependency, await SOURCES[source]());

  const installed = path.join(project, 'node_modules/enum-shake');
  expect(
    fs
      .readdirSync(installed)
      .filter((name) => !/^(README\.md|node_modules)$/.test(name))
      .sort(),
  ).toEqual(['LICENSE', 'dist', 'package.json']);
  expect(fs.readdirSync(path.join(installed, 'dist'))).toContain('index.d.ts');
  expect(absent.filter((name) => fs.existsSync(path.join(project, 'node_modules', name)))).toEqual([]);

  const { stdout, stderr } = await promisify(execFile)(process.execPath, build, { cwd: project, env: userEnv });
  const [script] = readScripts(path.join(project, 'dist'));
  expect(stdout + stderr).toMatch(/enum-shake.* dropped/);
  expect(await run(project, process.execPath, '--input-type=module', '--eval', script)).toBe('boiling\n');
  expect(script.match(/gone[A-Z]\w*/g)).toBeNull();
}
