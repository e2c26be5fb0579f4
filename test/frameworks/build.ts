import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { projectFolder } from '../../playground/tools/paths.js';
import { installPackages } from '../support/install.ts';
import { env } from './environment.ts';

const here = import.meta.dirname;
await installPackages(here);
// The apps import the built plugin by its name, as a user's would.
const link = path.join(here, 'node_modules/enum-shake');
if (!fs.existsSync(link)) fs.symlinkSync(projectFolder, link, 'junction');

export interface App {
  /** Its folder in `apps`. */
  readonly name: string;
  readonly build: readonly string[];
  /** The files or folders whose scripts are weighed. */
  readonly parts: Record<string, string>;
  /** How many bundles the framework makes. */
  readonly summaries: number;
}

/** Builds a fresh copy of the app. It stays in `dist` for a look after a failure. */
export async function buildApp({ name, build: [command, ...args], parts }: App, plugin: 'off' | 'on') {
  // The folders' names are equally long, since servers hold their own paths.
  const copy = path.join(here, 'dist', plugin === 'off' ? 'without' : 'with-it');
  const folder = path.join(copy, name);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const part of [name, 'shop'])
    fs.cpSync(path.join(here, 'apps', part), path.join(copy, part), { recursive: true });
  const { stdout, stderr } = await promisify(execFile)(command, args, {
    cwd: folder,
    env: { ...env, ENUM_SHAKE: plugin === 'off' ? 'off' : '' },
  });
  const bytes: Record<string, number> = {};
  for (const [part, place] of Object.entries(parts)) bytes[part] = await weigh(path.join(folder, place));
  return { folder, log: stdout + stderr, bytes };
}

/** In minified bytes. Frameworks leave a server's comments in, which would count as saved code. */
async function weigh(place: string): Promise<number> {
  if (fs.statSync(place).isDirectory()) {
    const sizes = await Promise.all(fs.readdirSync(place).map((name) => weigh(path.join(place, name))));
    return sizes.reduce((sum, size) => sum + size, 0);
  }
  if (!/\.m?js$/.test(place)) return 0;
  const { code } = await transform(fs.readFileSync(place), { minify: true, format: 'esm', legalComments: 'none' });
  return Buffer.byteLength(code);
}
