// Installs the package as a user would, into Vite projects outside the checkout.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { readScripts } from '../../playground/tools/build.js';
import { projectFolder } from '../../playground/tools/paths.js';
import { scratchFolder } from '../playground/scratch.ts';

const scratch = scratchFolder();
// Packing builds `dist`, which other tests are reading, so it happens in a copy.
const repository = path.join(scratch, 'repository');

const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  'vite.config.js': `
    import { enumShake } from 'enum-shake';
    // The preload polyfill needs a document, and the output is run in Node.
    export default { plugins: [enumShake()], build: { modulePreload: { polyfill: false } } };`,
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

// A user's shell has neither vitest's NODE_ENV, nor a git hook's GIT_DIR, nor the variables that tie npm to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|GIT_(DIR|INDEX_FILE|WORK_TREE)|npm_config_local_prefix)$/.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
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

const sources = {
  'npm pack': pack,
  'a git URL': async () => `git+${pathToFileURL(repository).href}`,
};

test.for(Object.entries(sources))(
  'installed from %s, it shakes an empty Vite project',
  { timeout: 360_000 },
  async ([, locate]) => {
    const project = fs.mkdtempSync(path.join(scratch, 'project-'));
    for (const [file, text] of Object.entries(PROJECT)) fs.writeFileSync(path.join(project, file), text);
    const { version } = JSON.parse(fs.readFileSync(path.join(projectFolder, 'node_modules/vite/package.json'), 'utf8'));
    await run(
      project,
      'npm',
      'install',
      '--save-dev',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      `vite@${version}`,
      await locate(),
    );

    const installed = path.join(project, 'node_modules/enum-shake');
    expect(
      fs
        .readdirSync(installed)
        .filter((name) => !/^(README\.md|node_modules)$/.test(name))
        .sort(),
    ).toEqual(['LICENSE', 'dist', 'package.json']);
    expect(fs.readdirSync(path.join(installed, 'dist'))).toContain('index.d.ts');
    expect(fs.existsSync(path.join(project, 'node_modules/three'))).toBe(false);

    const log = await run(project, process.execPath, 'node_modules/vite/bin/vite.js', 'build');
    const [script] = readScripts(path.join(project, 'dist'));
    expect(log).toContain('enum-shake');
    expect(await run(project, process.execPath, '--input-type=module', '--eval', script)).toBe('boiling\n');
    expect(script.match(/gone[A-Z]\w*/g)).toBeNull();
  },
);
