import type { Format } from '../syntax/bundle.ts';
import type { SourceMap } from './source-map.ts';

/** Code, without the comment that names its source map. */
export interface MappedCode {
  readonly code: string;
  readonly map?: SourceMap;
}

/** A file of a finished bundle. */
export interface Script extends MappedCode {
  /** Absolute. */
  readonly file: string;
  readonly format: Format;
  /** Only the bundle's imports load a `'chunk'`. An `'open'` one is no entry either, but other code may load it too. */
  readonly role: 'entry' | 'open' | 'chunk';
  /** The files that it imports, and externals as it spells them. */
  readonly imports: readonly string[];
  readonly dynamicImports: readonly string[];
  /** Its source map, if that is among its bytes. */
  readonly inlineMap?: string;
  /** The part of its path that changes with its bytes, if one may. */
  readonly hashedPart?: string;
}
