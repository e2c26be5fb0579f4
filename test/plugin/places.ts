import { Sources } from '../../src/source/sources.ts';
import type { ChunkSource, Place } from '../../src/syntax/bundle.ts';

export const MODULE_ID = '/app/src/cart.ts';

/** A chunk that holds one module, which was written as `source` and rendered as `code`. */
export function rendered(
  source: string,
  code: string = source,
): { sources: Sources; placeOf: (text: string) => Place } {
  const modules = [{ id: MODULE_ID, start: 0, end: code.length }];
  const chunk: ChunkSource = { fileName: 'main.js', code, isEntry: true, publicExports: [], modules };
  return { sources: new Sources('/app', () => source), placeOf: (text) => ({ chunk, offset: code.lastIndexOf(text) }) };
}
