import path from 'node:path';
import type { Metafile, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import { splitMapComment } from '../finished/map-comment.ts';
import type { Message } from '../message.ts';
import type { DebugMember } from '../name-settings.ts';
import type { Log } from '../pipeline/deliver.ts';
import { matchModules } from '../pipeline/exclude.ts';
import type { Options } from '../pipeline/options.ts';
import { findDebugMembers } from '../source/annotations.ts';
import { RUNTIME } from '../source/nameof.ts';
import { ANNOTATED, isScript, prepareSource } from '../source/prepare.ts';
import { readFileOf } from '../source/sources.ts';
import { toEsbuild } from './log.ts';
import * as messages from './messages.ts';

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Replaces `nameof` and cuts `@debugOnly` members before esbuild compiles a file. All other files are left to other plugins. */
export class SourceLoader {
  /** By file, for the running build. */
  readonly debugMembers = new Map<string, readonly DebugMember[]>();
  readonly #seen = new Set<string>();
  /** By file, for the running build: the text of those with a pragma. Another plugin's compiler may drop it. */
  readonly annotated = new Map<string, string>();
  /** One of the files that have been replaced. */
  replaced: string | undefined;
  readonly #root: string;
  readonly #cutsDebugMembers: (file: string) => boolean;

  constructor(build: PluginBuild, root: string, { mode, exclude }: Options) {
    const isExcluded = matchModules(exclude, root);
    this.#root = root;
    this.#cutsDebugMembers = (file) => mode !== 'report' && mode !== 'off' && !isExcluded(file);
    build.onStart(() => {
      this.debugMembers.clear();
      this.annotated.clear();
      this.#seen.clear();
      this.replaced = undefined;
    });
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, (args) => {
      const loader = build.initialOptions.loader?.[path.extname(args.path)] ?? 'js';
      const isCode = /^[jt]sx?$/.test(loader) && !args.with?.type;
      this.#seen.add(args.path);
      return isCode ? this.#load(args) : undefined;
    });
  }

  /** Looks at the modules that an earlier plugin has loaded. Returns why the build must fail, if it must. */
  check({ inputs }: Metafile, log: Log): Message[] {
    const failures: Message[] = [];
    for (const [name, { imports }] of Object.entries(inputs)) {
      // A query is part of the name, but not of the path.
      const file = path.resolve(this.#root, name.replace(/[?#][^/]*$| with \{.*/, ''));
      if (this.#seen.has(file) || this.#seen.has(path.resolve(this.#root, name))) continue;
      if (imports.some((each) => (each.original ?? each.path) === RUNTIME))
        failures.push(messages.nameofUnreplaced(name));
      const source = this.#readAnnotated(file);
      if (source && this.#cutsDebugMembers(file) && findDebugMembers(source).members.length > 0)
        log.warn(messages.debugOnlyUncut(name));
    }
    return failures;
  }

  #readAnnotated(file: string): string | undefined {
    const source = isScript(file) ? readFileOf(file) : undefined;
    if (source === undefined || !ANNOTATED.test(source)) return undefined;
    this.annotated.set(file, source);
    return source;
  }

  #load({ path: file }: OnLoadArgs): OnLoadResult | undefined {
    const source = this.#readAnnotated(file);
    if (source === undefined) return undefined;
    const warnings: PartialMessage[] = [];
    const errors: PartialMessage[] = [];
    const { edit, debugMembers } = prepareSource(
      {
        warn: ({ code, message }) => warnings.push(toEsbuild({ code, text: message })),
        error: ({ code, message }) => errors.push(toEsbuild({ code, text: message })),
      },
      source,
      file,
      this.#root,
      this.#cutsDebugMembers(file),
    );
    this.debugMembers.set(file, debugMembers);
    if (!edit) return { warnings, errors };
    this.replaced = [file, this.replaced ?? file].toSorted()[0];
    // A compiled file's own map leads further back, and still holds for each line.
    const map = Object.assign(edit.map, {
      sources: [encodeURIComponent(path.basename(file))],
      sourcesContent: [source],
    });
    const comment = splitMapComment(source).url ? '' : `\n//# sourceMappingURL=${map.toUrl()}`;
    return { contents: edit.code + comment, loader: 'default', warnings, errors };
  }
}
