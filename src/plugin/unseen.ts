import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'rollup';
import type { Message } from '../message.ts';
import type { HostConfig } from './config.ts';
import { logOf } from './log.ts';

const SCRIPT = /\.[cm]?js$/;

/** The files of all builds in this process that had the plugin. They go without their extension, which a plugin may change. */
const seen = new Set<string>();

/**
 * Hooks that name the scripts which appear in an output folder once the bundle is written.
 * Such a script comes from a build that another plugin runs, as a service worker does, and no plugin can add itself to that.
 */
export function noticeUnseenScripts(
  hostOf: () => HostConfig,
  serverOutputs: WeakSet<object>,
): Pick<Plugin, 'writeBundle' | 'closeBundle'> {
  const timesByFolder = new Map<string, Map<string, number>>();
  return {
    writeBundle: {
      order: 'pre',
      handler(output, bundle) {
        const { dir, file } = output;
        const folder = path.resolve(dir ?? path.dirname(file!));
        for (const fileName of Object.keys(bundle)) seen.add(path.join(folder, fileName).replace(SCRIPT, ''));
        // A folder that holds the project holds its dependencies too, which are too many to list.
        const holdsProject = !path.relative(folder, hostOf().root).startsWith('..');
        // What a framework adds to a server's folder is its manifests and its adapter, which no user builds.
        if (!holdsProject && !serverOutputs.has(output)) timesByFolder.set(folder, scriptsIn(folder));
      },
    },
    closeBundle: {
      order: 'post',
      sequential: true,
      handler() {
        const host = hostOf();
        const files = [...timesByFolder].flatMap(([folder, times]) =>
          [...scriptsIn(folder)].flatMap(([file, time]) =>
            time === times.get(file) || seen.has(file.replace(SCRIPT, '')) ? [] : path.relative(host.root, file),
          ),
        );
        timesByFolder.clear();
        if (files.length > 0) logOf(this, host).info(unseenScripts([...new Set(files)].toSorted()));
      },
    },
  };
}

/** With the time at which each was last written. */
function scriptsIn(folder: string): Map<string, number> {
  const times = new Map<string, number>();
  try {
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const file = path.join(folder, name);
      const stats = SCRIPT.test(name) ? fs.statSync(file, { throwIfNoEntry: false }) : undefined;
      if (stats?.isFile()) times.set(file, stats.mtimeMs);
    }
  } catch {
    // A framework may have moved the folder, and a notice must not fail a build.
  }
  return times;
}

const unseenScripts = ([first, ...others]: readonly string[]): Message => ({
  code: 'UNSEEN_SCRIPTS',
  text:
    `${first}${others.length > 0 ? ` and ${others.length} more are` : ' is'} not shaken: another plugin wrote ${others.length > 0 ? 'them' : 'it'} after the bundle. ` +
    'If that plugin runs a build of its own, as for a service worker, list enumShake() among the plugins of that build too.',
});
