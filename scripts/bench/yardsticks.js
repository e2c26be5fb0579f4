import { parse } from 'acorn';
import { minify } from 'terser';

/**
 * What two familiar tools take on the same text. Meant for a fresh process, so that they too run cold.
 * @param {readonly string[]} codes
 */
export async function timeYardsticks(codes) {
  const started = performance.now();
  for (const code of codes) parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const parsed = performance.now();
  for (const code of codes) await minify(code, { module: true });
  return { acornMs: parsed - started, terserMs: performance.now() - parsed };
}
