import path from 'node:path';
import { fileURLToPath } from 'node:url';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { decodedMap, decodedMappings, encodedMap, FlattenMap, traceSegment, TraceMap } from '@jridgewell/trace-mapping';
import type MagicString from 'magic-string';
import type { ModuleSpan } from '../syntax/bundle.ts';
import { indexAt } from '../syntax/lists.ts';

export interface SourceMap {
  /** Its sources are spelled as in the map's file. */
  readonly trace: TraceMap;
  /** Where relative sources start. */
  readonly folder: string;
  /** Other module ids for some of its sources. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The fields that no edit bears on. */
  readonly fields: { readonly sourceRoot?: string; readonly debugId?: string };
}

/** The module of the code before the first mapping: the bundler's helpers, and a banner. */
const HELPERS = '\0bundler/runtime.js';

const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** Throws if `json` is no source map. */
export function parseSourceMap(json: string, folder: string): SourceMap {
  const { sourceRoot, debugId, ...rest } = JSON.parse(json);
  if (!Array.isArray(rest.sections) && (typeof rest.mappings !== 'string' || !Array.isArray(rest.sources)))
    throw new Error('it lacks "mappings" or "sources"');
  const trace = new FlattenMap(rest);
  if (
    decodedMappings(trace).some((line) => line.some(([, source]) => source !== undefined && !(source in trace.sources)))
  )
    throw new Error('its mappings name sources that it does not list');
  return { trace, folder, fields: { sourceRoot, debugId } };
}

/** Some bundlers write a path as a URL, and some as it is. */
export function decodeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** By source: its absolute path, or its address if that is no file's, as with `webpack://app/src/a.js`. */
export function moduleIdsOf({ trace, folder, aliases }: SourceMap): string[] {
  const idOf = (source: string): string =>
    source.startsWith('file:///')
      ? fileURLToPath(source)
      : SCHEME.test(source)
        ? source
        : path.resolve(folder, decodeUrl(source));
  return trace.sources.map((source) => (source ? idOf(source) : HELPERS)).map((id) => aliases?.get(id) ?? id);
}

export function lineStartsOf(code: string): number[] {
  const starts = [0];
  for (let end = code.indexOf('\n'); end >= 0; end = code.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** Where a token was written, from 0. */
export interface Origin {
  readonly line: number;
  readonly column: number;
  /** What it was called there, if the map tells. */
  readonly name: string | undefined;
}

export function originFinder(code: string, { trace }: SourceMap): (offset: number) => Origin | undefined {
  const lineStarts = lineStartsOf(code);
  return (offset) => {
    const line = indexAt(lineStarts.length, (index) => lineStarts[index], offset);
    const column = offset - lineStarts[line];
    const segment = traceSegment(trace, line, column);
    if (!segment || segment.length === 1) return undefined;
    const isNamed = segment.length === 5 && segment[0] === column;
    return { line: segment[2], column: segment[3], name: isNamed ? trace.names[segment[4]] : undefined };
  };
}

/** Each module reaches from its first mapping to that of the next. */
export function spansOf(code: string, map: SourceMap): ModuleSpan[] {
  const ids = moduleIdsOf(map);
  const lineStarts = lineStartsOf(code);
  const spans: ModuleSpan[] = [];
  let [id, start] = [HELPERS, 0];
  decodedMappings(map.trace).forEach((line, index) => {
    for (const [column, source] of line) {
      const offset = lineStarts[index] + column;
      // A map may be older than its code.
      if (source === undefined || ids[source] === id || !(start <= offset && offset < code.length)) continue;
      if (start < offset) spans.push({ id, start, end: offset });
      [id, start] = [ids[source], offset];
    }
  });
  return [...spans, { id, start, end: code.length }];
}

/** The map of the changed code. */
export function remap(map: SourceMap, changes: MagicString): SourceMap {
  const { trace } = map;
  const lineStarts = lineStartsOf(changes.original);
  decodedMappings(trace).forEach((line, index) => {
    for (const [column] of line) changes.addSourcemapLocation(lineStarts[index] + column);
  });
  const steps = [changes.generateDecodedMap(), decodedMap(trace)] as SourceMapInput[];
  const options = { decodedMappings: true, excludeContent: !trace.sourcesContent?.some((text) => text !== null) };
  return { ...map, trace: new TraceMap(remapping(steps, () => null, options) as SourceMapInput) };
}

export function printSourceMap({ trace, fields }: SourceMap): string {
  const { sources, sourcesContent, names, mappings, ignoreList } = encodedMap(trace);
  return JSON.stringify({
    version: 3,
    ...fields,
    sources,
    sourcesContent,
    names,
    mappings,
    ignoreList: ignoreList?.length ? ignoreList : undefined,
  });
}

/** For a map that will lie in the folder `to`. Its sources stay where they are. */
export function moveSourceMap(map: SourceMap, to: string): SourceMap {
  const { trace, folder, fields } = map;
  const isRelative = (source: string): boolean => !SCHEME.test(source) && !path.isAbsolute(source);
  const way = path.relative(to, folder).replaceAll('\\', '/') || '.';
  if (fields.sourceRoot)
    return isRelative(fields.sourceRoot) ? { ...map, fields: { ...fields, sourceRoot: `${way}/` } } : map;
  const sources = trace.sources.map((source) =>
    source && isRelative(source) ? path.relative(to, path.resolve(folder, source)).replaceAll('\\', '/') : source,
  );
  return { trace: new TraceMap({ ...encodedMap(trace), sources }), folder: to, fields };
}

/** A map on disk may put its sources under a relative `sourceRoot`. */
export function underSourceRoot(map: SourceMap): SourceMap {
  const { sourceRoot } = map.fields;
  return sourceRoot && !SCHEME.test(sourceRoot) ? { ...map, folder: path.resolve(map.folder, sourceRoot) } : map;
}
