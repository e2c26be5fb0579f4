/** @import { ChunkSource, ModuleSpan } from '../../src/syntax/bundle.ts' */

/**
 * Records an app's chunks as the plugin would receive them.
 * @param {ChunkSource[]} chunks Filled during the build.
 * @returns {import('vite').Plugin}
 */
export function captureChunks(chunks) {
  return {
    name: 'capture-chunks',
    enforce: 'post',
    renderChunk(code, { fileName, isEntry, modules }) {
      // The entry of an HTML page has no public exports.
      chunks.push({ fileName, code, isEntry, publicExports: [], modules: findModules(code, modules) });
      return null;
    },
  };
}

/**
 * @param {string} code
 * @param {Record<string, { code: string | null }>} modules
 */
function findModules(code, modules) {
  /** @type {ModuleSpan[]} */
  const spans = [];
  for (const [id, { code: text }] of Object.entries(modules)) {
    if (!text) continue;
    const start = code.indexOf(text, spans.at(-1)?.end);
    if (start >= 0) spans.push({ id, start, end: start + text.length });
  }
  return spans;
}
