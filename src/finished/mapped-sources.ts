import { showFile, Sources, type SourceFinder, type SourcePlace } from '../source/sources.ts';
import { ancestorsOf } from '../syntax/ast.ts';
import type { Binding, Chunk } from '../syntax/bindings.ts';
import { moduleAt, type Format, type Place } from '../syntax/bundle.ts';
import { Program } from '../syntax/program.ts';
import type { Script } from './script.ts';
import { originFinder, type Origin } from './source-map.ts';

/** Leads from finished chunks back to their sources, by way of their source maps. */
export class MappedSources implements SourceFinder {
  readonly #root: string;
  readonly #format: Format;
  readonly #unmapped: Sources;
  /** These go by file name, since the report's trials copy the chunks. */
  readonly #origins = new Map<string, (offset: number) => Origin | undefined>();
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
    for (const [fileName, { code, map }] of scripts) if (map) this.#origins.set(fileName, originFinder(code, map));
  }

  locate(place: Place, name?: string): SourcePlace {
    const originOf = this.#origins.get(place.chunk.fileName);
    if (!originOf) return this.#unmapped.locate(place, name);
    const id = moduleAt(place)?.id;
    const file = id === undefined ? place.chunk.fileName : showFile(this.#root, id);
    const origin = originOf(place.offset);
    return origin ? { file, line: origin.line + 1, column: origin.column + 1 } : { file };
  }

  // A minifier gives one name to many variables, so all that are in scope are candidates.
  //   var e = class { constructor(e) { this.items = e; } }  =>  Cart, items
  ownerNames(owner: string, place: Place): string[] {
    const originOf = this.#origins.get(place.chunk.fileName);
    if (!owner || !originOf) return this.#unmapped.ownerNames(owner, place);
    const offsets =
      wordAt(place.chunk.code, place.offset) === owner ? [place.offset] : this.#declarationsOf(owner, place);
    const names = offsets.map((offset) => originOf(offset)?.name ?? owner);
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
}

const WORD = /[\p{ID_Continue}$]*/uy;

function wordAt(code: string, offset: number): string {
  WORD.lastIndex = offset;
  return WORD.exec(code)![0];
}
