import path from 'node:path';
import { normalizePath } from 'vite';

const COPY = /\?copy=\d+$/;

/**
 * Bundles an app several times over, libraries included. Each copy's module ids
 * end in `?copy=N`, so the bundler takes them for different modules and shares nothing.
 * @param {string} root The app's folder, with its `main.ts`.
 * @param {number} count
 * @returns {import('vite').Plugin}
 */
export function copiesOf(root, count) {
  const entry = normalizePath(path.join(root, 'main.ts'));
  return {
    name: 'copies',
    enforce: 'pre',
    load(id) {
      if (id !== entry) return null;
      return Array.from({ length: count }, (_, copy) => `import './main.ts?copy=${copy}';\n`).join('');
    },
    async resolveId(source, importer, options) {
      const suffix = importer?.match(COPY)?.[0];
      if (!importer || !suffix) return null;
      const resolved = await this.resolve(source, importer.replace(COPY, ''), options);
      const isFile = resolved && !resolved.external && path.isAbsolute(resolved.id) && !resolved.id.includes('?');
      return isFile ? { ...resolved, id: resolved.id + suffix } : resolved;
    },
  };
}
