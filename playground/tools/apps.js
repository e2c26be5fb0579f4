import fs from 'node:fs';
import path from 'node:path';
import { writeEnumApp } from './enum-app.js';
import { outFolder, playgroundFolder } from './paths.js';

export const appsFolder = path.join(playgroundFolder, 'apps');

/** Apps that are written on demand. A variant runs only when it is asked for by name. */
const generatedApps = new Map([
  ['many-enums', { isVariant: false, printNames: false }],
  ['many-enums-named', { isVariant: true, printNames: true }],
]);

/** A mistake on the command line, shown without a stack trace. */
export class UsageError extends Error {}

/** @returns {string[]} */
export function listApps({ variants = false } = {}) {
  const written = fs.readdirSync(appsFolder).filter((name) => fs.existsSync(path.join(appsFolder, name, 'main.ts')));
  const generated = [...generatedApps].filter(([, app]) => variants || !app.isVariant).map(([name]) => name);
  return [...written, ...generated].sort();
}

/**
 * The apps that were asked for, each by its name or an unambiguous start of it. No name means all.
 * @param {readonly string[]} requests
 */
export function selectApps(requests) {
  if (requests.length === 0) return listApps();
  const known = listApps({ variants: true });
  const selected = requests.map((request) => {
    const matches = known.includes(request) ? [request] : known.filter((name) => name.startsWith(request));
    if (matches.length === 1) return matches[0];
    throw new UsageError(
      matches.length === 0
        ? `There is no app "${request}". The apps are: ${known.join(', ')}.`
        : `"${request}" could mean ${matches.join(' or ')}.`,
    );
  });
  return [...new Set(selected)];
}

/** Whether an app runs in Node, and so has no page. @param {string} root */
export const isServerProgram = (root) =>
  fs.existsSync(path.join(root, 'main.ts')) && !fs.existsSync(path.join(root, 'index.html'));

/** @param {string} app */
export const isGenerated = (app) => generatedApps.has(app);

/**
 * The folder that holds the app's files. A generated app is written first.
 * @param {string} app
 * @param {string} out
 */
export function prepareApp(app, out = outFolder) {
  const generated = generatedApps.get(app);
  if (!generated) return path.join(appsFolder, app);
  const folder = path.join(out, 'generated', app);
  writeEnumApp(folder, { printNames: generated.printNames });
  return folder;
}
