// Runs on a fresh clone, so it imports nothing but Node's own modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { playgroundFolder, projectFolder } from './paths.js';

/** Installs whatever is missing or out of date, and builds the plugin. */
export function setUp() {
  install(projectFolder, 'the plugin');
  install(playgroundFolder, 'the playground');
  buildPlugin();
}

/** Type errors are left to `npm run typecheck`, so that work in progress can be measured. */
export function buildPlugin(folder = projectFolder) {
  npm(folder, 'run --silent build -- --noCheck', true);
}

/** @param {string} folder @param {string} label */
function install(folder, label) {
  if (isInstalled(folder)) return;
  console.error(`Installing the packages of ${label}…`);
  npm(folder, 'install --no-save --include=dev --ignore-scripts --no-audit --no-fund');
}

/** @param {string} folder */
function isInstalled(folder) {
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (file) => JSON.parse(fs.readFileSync(file, 'utf8')).packages;
  // npm writes this record last, so an interrupted install does not count.
  const record = path.join(folder, 'node_modules/.package-lock.json');
  if (!fs.existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(path.join(folder, 'package-lock.json'))).every(
    ([place, { version, optional }]) => place === '' || optional || installed[place]?.version === version,
  );
}

/** A quiet command's output is shown only in its error. @param {string} cwd @param {string} command */
function npm(cwd, command, isQuiet = false) {
  // A shell finds npm.cmd on Windows. Output goes to stderr, which keeps stdout for the tables.
  const output = isQuiet ? 'pipe' : 2;
  const { status, stdout, stderr } = spawnSync(`npm ${command}`, {
    cwd,
    shell: true,
    encoding: 'utf8',
    stdio: ['ignore', output, output],
  });
  if (status !== 0)
    throw new Error(
      stripVTControlCharacters(`"npm ${command}" failed in ${cwd}.\n${stdout ?? ''}${stderr ?? ''}`).trim(),
    );
}
