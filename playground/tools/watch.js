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

  const stops = [plugin, ...apps.map((app) => path.join(sources, app))].map((folder) =>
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
    watchers.delete(folder);
    try {
      if (!fs.statSync(folder).isDirectory()) return;
      watchers.set(
        folder,
        listen(folder, (name) => !isScratch(name)),
      );
      for (const name of fs.readdirSync(folder)) if (!isScratch(name)) watch(path.join(folder, name));
    } catch (error) {
      // A checkout takes folders away at any moment. The watcher above tells when one is back.
      if (!/^(?:ENOENT|ENOTDIR)$/.test(/** @type {NodeJS.ErrnoException} */ (error).code ?? '')) throw error;
    }
  }

  /** @type {(folder: string, matters: (name: string) => boolean) => fs.FSWatcher} */
  function listen(folder, matters) {
    const watcher = fs.watch(folder, (_event, name) => {
      if (!name || !matters(name)) return;
      watch(path.join(folder, name));
      onChange();
    });
    // Windows reports the deletion of the folder itself as an error.
    return watcher.on('error', () => watcher.close());
  }

  const parent = path.dirname(root);
  if (fs.existsSync(parent))
    watchers.set(
      parent,
      listen(parent, (name) => name === path.basename(root)),
    );
  watch(root);
  return () => watchers.forEach((watcher) => watcher.close());
}

/**
 * Editors' swap files, and what a build itself writes into an app (`.enum-shake`, `node_modules/.vite`).
 * @param {string} name
 */
const isScratch = (name) => name.startsWith('.') || name.endsWith('~') || name === 'node_modules';
