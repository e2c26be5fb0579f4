import type { BuildOptions } from 'esbuild';

export const writesToStdout = ({ outfile, outdir }: BuildOptions): boolean => !outfile && !outdir;

/** For a second listing of the plugin, and a second build of the same options. */
const pending = new WeakMap<BuildOptions, () => BuildOptions>();

/**
 * Has esbuild make a metafile and source maps, which tell what each file is and whose code stands where.
 * Returns a function that takes this back once esbuild has read the options, and gives them as the user and all plugins set them.
 */
export function overrideOptions(options: BuildOptions): () => BuildOptions {
  const known = pending.get(options);
  if (known) return known;
  // Other plugins look for the files on disk, some of them before this one has had its turn.
  const holdsFilesBack = (): boolean => writesToStdout(options) || options.plugins?.length === 1;
  const restorers = [
    override(options, 'metafile', () => true),
    override(options, 'sourcemap', (asked) => asked || (writesToStdout(options) ? 'inline' : 'external')),
    override(options, 'write', (asked) => asked !== false && !holdsFilesBack()),
  ];
  const restoreAll = (): BuildOptions => {
    for (const restore of restorers.splice(0)) restore();
    if (pending.get(options) === restoreAll) pending.delete(options);
    return { ...options };
  };
  pending.set(options, restoreAll);
  return restoreAll;
}

/** The object is the user's own, and may be spread into the options of another build at any time. */
function override<Key extends keyof BuildOptions>(
  options: BuildOptions,
  key: Key,
  decide: (asked: BuildOptions[Key]) => BuildOptions[Key],
): () => void {
  let asked = options[key];
  let isSet = key in options;
  // A value that esbuild would take anyway stays where a spread finds it.
  if (asked !== undefined && decide(asked) === asked) return () => {};
  Object.defineProperty(options, key, {
    configurable: true,
    enumerable: false,
    get: () => decide(asked),
    set(value: BuildOptions[Key]) {
      [asked, isSet] = [value, true];
    },
  });
  return () => {
    delete options[key];
    if (isSet) options[key] = asked;
  };
}
