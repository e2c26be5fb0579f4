/** Deals the text out to the packages `even` and `odd`, `length` characters at a time. */
function stripesOf(code, length) {
  const stripeAt = (index) => ({
    id: `node_modules/${index % 2 ? 'odd' : 'even'}/${index}.js`,
    start: index * length,
    end: Math.min(code.length, (index + 1) * length),
  });
  return Array.from({ length: Math.ceil(code.length / length) }, (_, index) => stripeAt(index));
}

/** `main.js` is the entry. */
export function bundleOf({ format, files }, stripe) {
  const chunks = Object.entries(files).map(([fileName, code]) => {
    const isEntry = fileName === 'main.js';
    return {
      fileName,
      code,
      isEntry,
      publicExports: isEntry ? 'all' : [],
      modules: stripe ? stripesOf(code, stripe) : [{ id: fileName, start: 0, end: code.length }],
    };
  });
  return { format, chunks };
}

/**
 * Shakes chunks with no bundler, and returns the texts of those that remain.
 * `analysis` holds `shake` and `defaultLimits`, from the sources or from the build.
 */
export function shakeBundle({ shake, defaultLimits }, bundle, { mode = 'remove', strict = false, limits } = {}) {
  const trapMessage = (_place, member) => `trapped ${member?.name ?? 'code'}`;
  const { edits, orphanedChunks } = shake(bundle, {
    mode,
    strict,
    limits: { ...defaultLimits, ...limits },
    trapMessage,
  });
  const remaining = bundle.chunks.filter(({ fileName }) => !orphanedChunks.includes(fileName));
  return Object.fromEntries(remaining.map(({ fileName, code }) => [fileName, edits.get(fileName)?.toString() ?? code]));
}

export const shakeFiles = (analysis, program, setting = {}) =>
  shakeBundle(analysis, bundleOf(program, setting.stripe), setting);
