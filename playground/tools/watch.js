import fs from 'node:fs';
import path from 'node:path';
import { appsFolder } from './apps.js';
import { projectFolder } from './paths.js';

/** An editor saves in several steps. */
const SETTLE_MS = 150;

/** @typedef {{ apps: string[], pluginChanged: boolean }} Edit `apps` are those to build again. */

/**
 * Watches the apps' sources and the plugin's. Calls never overlap: edits made during one are gathered for the next.
 * @param {readonly string[]} apps
 * @param {(edit: Edit) => Promise<void>} onEdit
 * @returns {() => void} stops watching
 */
export function watchSources(apps, onEdit, { sources = appsFolder, plugin = path.join(projectFolder, 'src') } = {}) {
  /** @type {Set<string>} */
  const edited = new Set();
  let queue = Promise.resolve();
  /** @type {NodeJS.Timeout | undefined} */
  let timer;

  async function flush() {
    if (edited.size === 0) return;
    const pluginChanged = edited.has(plugin);
    const stale = apps.filter((app) => pluginChanged || edited.has(path.join(sources, app)));
    edited.clear();
    await onEdit({ apps: stale, pluginChanged }).catch((error) => console.error(error.message));
  }

  const folders = [plugin, ...apps.map((app) => path.join(sources, app))].filter((folder) => fs.existsSync(folder));
  const stops = folders.map((folder) =>
    watchTree(folder, () => {
      edited.add(folder);
      clearTimeout(timer);
      timer = setTimeout(() => (queue = queue.then(flush)), SETTLE_MS);
    }),
  );
  return () => {
    clearTimeout(timer);
    edited.clear();
    for (const stop of stops) stop();
  };
}

/**
 * On Linux, Node 20's `recursive` option loses a file once an editor has replaced it. A watcher per folder does not.
 * @param {string} root
 * @param {() => void} onChange
 */
function watchTree(root, onChange) {
  /** @type {Map<string, fs.FSWatcher>} */
  const watchers = new Map();

  /** @param {string} folder */
  function watch(folder) {
    watchers.get(folder)?.close();
    const watcher = fs.watch(folder, (_event, name) => {
      if (!name || isScratch(name)) return;
      watchIfFolder(path.join(folder, name));
      onChange();
    });
    watchers.set(folder, watcher);
    for (const name of fs.readdirSync(folder)) if (!isScratch(name)) watchIfFolder(path.join(folder, name));
  }

  /** @param {string} file */
  function watchIfFolder(file) {
    if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) watch(file);
  }

  watch(root);
  return () => watchers.forEach((watcher) => watcher.close());
}

/**
 * Editors' swap files, and what a build itself writes into an app (`.enum-shake`, `node_modules/.vite`).
 * @param {string} name
 */
const isScratch = (name) => name.startsWith('.') || name.endsWith('~') || name === 'node_modules';
