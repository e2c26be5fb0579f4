import { traceSegment } from '@jridgewell/trace-mapping';
import { showFile, Sources, type SourceFinder, type SourcePlace } from '../source/sources.ts';
import { ancestorsOf } from '../syntax/ast.ts';
import type { Binding, Chunk } from '../syntax/bindings.ts';
import { moduleAt, type Format, type Place } from '../syntax/bundle.ts';
import { indexAt } from '../syntax/lists.ts';
import { Program } from '../syntax/program.ts';
import type { Script } from './script.ts';
import { lineStartsOf, type SourceMap } from './source-map.ts';

/** Where a token was written, from 0, and its name there if the map has one. */
interface Origin {
  readonly line: number;
  readonly column: number;
  readonly name: string | undefined;
  /** The mapping starts at the token, not before it. */
  readonly isExact: boolean;
}

/** Leads from finished chunks back to their sources, by way of their source maps. */
export class MappedSources implements SourceFinder {
  readonly #root: string;
  readonly #format: Format;
  readonly #unmapped: Sources;
  /** These go by file name, since the report's trials copy the chunks. */
  readonly #maps = new Map<string, { readonly map: SourceMap; readonly lineStarts: readonly number[] }>();
  readonly #parsed = new Map<string, Chunk>();

  constructor(
    root: string,
    format: Format,
    scripts: ReadonlyMap<string, Script>,
    read: (id: string) => string | undefined,
  ) {
    this.#root = root;
    this.#format = format;
    this.#unmapped = new Sources(root, read);
    for (const [fileName, { code, map }] of scripts)
      if (map) this.#maps.set(fileName, { map, lineStarts: lineStartsOf(code) });
  }

  locate(place: Place, name?: string): SourcePlace {
    if (!this.#maps.has(place.chunk.fileName)) return this.#unmapped.locate(place, name);
    const id = moduleAt(place)?.id;
    const file = id === undefined ? place.chunk.fileName : showFile(this.#root, id);
    const origin = this.#originOf(place);
    return origin ? { file, line: origin.line + 1, column: origin.column + 1 } : { file };
  }

  // A minifier gives one name to many variables, so all that are in scope are candidates.
  //   var e = class { constructor(e) { this.items = e; } }  =>  Cart, items
  ownerNames(owner: string, place: Place): string[] {
    if (!owner || !this.#maps.has(place.chunk.fileName)) return this.#unmapped.ownerNames(owner, place);
    const { chunk } = place;
    const isAtOwner = wordAt(chunk.code, place.offset) === owner;
    const offsets = isAtOwner ? [place.offset] : this.#declarationsOf(owner, place);
    const names = offsets.map((offset) => {
      const origin = this.#originOf({ chunk, offset });
      return (origin?.isExact && origin.name) || owner;
    });
    return [...new Set([...names, owner].flatMap((name) => this.#unmapped.ownerNames(name, place)))];
  }

  /** Where the variables of this name around `place` are spelled. One whose value holds `place` comes first. */
  #declarationsOf(name: string, { chunk, offset }: Place): number[] {
    if (!this.#parsed.has(chunk.fileName))
      this.#parsed.set(chunk.fileName, new Program({ format: this.#format, chunks: [chunk] }).chunks[0]);
    const { ast } = this.#parsed.get(chunk.fileName)!;
    const ancestors = ancestorsOf(ast, { type: 'EmptyStatement', start: offset, end: offset + 1 }).toReversed();
    const holders = ancestors.flatMap((node) => {
      const id = 'id' in node ? node.id : 'left' in node ? node.left : undefined;
      return id?.type === 'Identifier' && id.name === name ? id.start : [];
    });
    const bindings = ancestors.flatMap(({ scope }): Binding | [] => scope?.bindings.get(name) ?? []);
    return [...holders, ...bindings.flatMap(({ references }) => references[0]?.start ?? [])];
  }

  #originOf({ chunk, offset }: Place): Origin | undefined {
    const { map, lineStarts } = this.#maps.get(chunk.fileName)!;
    const line = indexAt(lineStarts.length, (index) => lineStarts[index], offset);
    const column = offset - lineStarts[line];
    const segment = traceSegment(map.trace, line, column);
    if (!segment || segment.length === 1) return undefined;
    const name = segment.length === 5 ? map.trace.names[segment[4]] : undefined;
    return { line: segment[2], column: segment[3], name, isExact: segment[0] === column };
  }
}

const WORD = /[\p{ID_Continue}$]*/uy;

function wordAt(code: string, offset: number): string {
  WORD.lastIndex = offset;
  return WORD.exec(code)![0];
}
