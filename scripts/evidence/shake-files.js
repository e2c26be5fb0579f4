/**
 * Shakes chunks with no bundler, and returns the texts of those that remain. `main.js` is the entry.
 * `analysis` holds `shake` and `defaultLimits`, from the sources or from the build.
 */
export function shakeFiles({ shake, defaultLimits }, { format, files }, { mode, strict, limits }) {
  const chunks = Object.entries(files).map(([fileName, code]) => {
    const isEntry = fileName === 'main.js';
    return { fileName, code, isEntry, publicExports: isEntry ? 'all' : [], modules: [{ id: fileName, start: 0, end: code.length }] };
  });
  const trapMessage = (_place, member) => `trapped ${member?.name ?? 'code'}`;
  const { edits, orphanedChunks } = shake({ format, chunks }, { mode, strict, limits: { ...defaultLimits, ...limits }, trapMessage });
  const remaining = chunks.filter(({ fileName }) => !orphanedChunks.includes(fileName));
  return Object.fromEntries(remaining.map(({ fileName, code }) => [fileName, edits.get(fileName)?.toString() ?? code]));
}
