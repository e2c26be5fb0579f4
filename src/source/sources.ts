import fs from 'node:fs';
import path from 'node:path';
import { moduleAt, type ModuleSpan, type Place } from '../syntax/bundle.ts';
import { indexAt } from '../syntax/lists.ts';
import { align } from './align.ts';
import { tokenize, type Token } from './tokens.ts';

export interface SourcePlace {
  /** From the project's root, with forward slashes. The chunk's name for code that belongs to no module. */
  readonly file: string;
  /** From 1. Missing when the source cannot be read. */
  readonly line?: number;
  /** From 1. */
  readonly column?: number;
}

/** By token. A report holds one for each module, so the tokens themselves are not kept. */
interface Alignment {
  readonly renderedStarts: readonly number[];
  readonly sourceStarts: readonly number[];
  readonly sourceTexts: readonly string[];
  readonly origins: Int32Array;
  readonly lineStarts: readonly number[];
}

/** The file behind a module id, without the marks that plugins put on it: `\0/src/a.js?proxy` => `/src/a.js`. */
export const fileOf = (id: string): string => id.replace('\0', '').replace(/\?.*/s, '').replaceAll('\\', '/');

/** The text of a module's file, if it has one that can be read. */
export function readFileOf(id: string): string | undefined {
  const file = fileOf(id);
  if (id.startsWith('\0') || !path.isAbsolute(file)) return undefined;
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** A module's file from the project's root, with forward slashes. */
export function showFile(root: string, id: string): string {
  const file = fileOf(id);
  return path.isAbsolute(file) ? path.relative(root, file).replaceAll('\\', '/') : file;
}

export const showPlace = ({ file, line }: SourcePlace): string => (line === undefined ? file : `${file}:${line}`);

/** A chunk's name without the placeholder that stands for its hash. */
export const showChunk = (fileName: string): string => fileName.replace(/!~\{[\w$]+\}~/g, '[hash]');

/** Leads from chunks back to what the user wrote. */
export interface SourceFinder {
  /** Where the token at `place` was written. A member's `name` corrects the answer for code that a compiler rebuilt. */
  locate(place: Place, name?: string): SourcePlace;
  /** The names in the source that an owner's name in the chunk may stand for, the likeliest first. */
  ownerNames(owner: string, place: Place): string[];
}

/** For chunks that have no source map. A module is read only when a question concerns it. */
export class Sources implements SourceFinder {
  readonly #root: string;
  readonly #read: (id: string) => string | undefined;
  readonly #alignments = new Map<ModuleSpan, Alignment | undefined>();
  readonly #texts = new Map<string, string>();
  readonly #files = new Map<string, string>();
  /** By module and name. */
  readonly #ownerNames = new Map<string, string[]>();

  constructor(root: string, read: (id: string) => string | undefined) {
    this.#root = root;
    this.#read = read;
  }

  locate(place: Place, name?: string): SourcePlace {
    const span = moduleAt(place);
    if (!span) return { file: showChunk(place.chunk.fileName) };
    const file = this.#fileOf(span.id);

    if (!this.#alignments.has(span)) this.#alignments.set(span, this.#align(place.chunk.code, span));
    const alignment = this.#alignments.get(span);
    const offset = alignment && sourceOffset(alignment, place.offset - span.start, name);
    if (!alignment || offset === undefined) return { file };
    const { lineStarts } = alignment;
    const line = indexAt(lineStarts.length, (index) => lineStarts[index], offset);
    return { file, line: line + 1, column: offset - lineStarts[line] + 1 };
  }

  // Bundlers turn `Cart` into `Cart$1`, and compilers into `_Cart` or `Cart2`.
  ownerNames(owner: string, place: Place): string[] {
    if (!/^_|\d$|.\$[\w$]{1,2}$/.test(owner)) return [owner];
    const id = moduleAt(place)?.id;
    const key = `${owner} ${id}`;
    if (!this.#ownerNames.has(key))
      this.#ownerNames.set(key, spellingsIn(id === undefined ? '' : this.#textOf(id), owner));
    return this.#ownerNames.get(key)!;
  }

  #fileOf(id: string): string {
    if (!this.#files.has(id)) this.#files.set(id, showFile(this.#root, id));
    return this.#files.get(id)!;
  }

  #textOf(id: string): string {
    if (!this.#texts.has(id)) this.#texts.set(id, this.#read(id) ?? '');
    return this.#texts.get(id)!;
  }

  #align(code: string, span: ModuleSpan): Alignment | undefined {
    const text = this.#read(span.id)?.replace(/^\uFEFF/, '');
    if (text === undefined) return undefined;
    const rendered = tokenize(code.slice(span.start, span.end));
    const source = tokenize(text);
    const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    return {
      renderedStarts: rendered.map(startOf),
      sourceStarts: source.map(startOf),
      sourceTexts: source.map((token) => token.text),
      origins: align(rendered, source),
      lineStarts,
    };
  }
}

const startOf = ({ start }: Token): number => start;

function spellingsIn(text: string, owner: string): string[] {
  const bare = hasWord(text, owner) ? owner : owner.replace(/(?<=.)\$[\w$]{1,2}$/, '');
  const unnumbered = hasWord(text, bare) ? [] : [bare.replace(/\d$/, ''), bare.replace(/\d+$/, '')];
  const spellings = [bare, ...unnumbered].flatMap((spelling) => [spelling, spelling.replace(/^_/, '')]);
  const written = [...new Set(spellings)].filter((spelling) => hasWord(text, spelling));
  return written.length > 0 ? written : [bare];
}

const WORD_PART = /[\p{ID_Continue}$]/u;

function hasWord(text: string, word: string): boolean {
  for (let start = word ? text.indexOf(word) : -1; start >= 0; start = text.indexOf(word, start + 1)) {
    if (!WORD_PART.test(text.charAt(start - 1) + text.charAt(start + word.length))) return true;
  }
  return false;
}

function sourceOffset(
  { renderedStarts, sourceStarts, sourceTexts, origins }: Alignment,
  offset: number,
  name: string | undefined,
): number | undefined {
  const at = indexAt(renderedStarts.length, (index) => renderedStarts[index], offset);
  // A token that the compiler made up takes the place of a neighbour. The rest of its own construct lies ahead.
  const near = nearestIndex(origins.length, at, (index) => origins[index] >= 0, 3);
  if (near === undefined) return undefined;
  const origin = origins[near];
  const isName = (index: number): boolean => sourceTexts[index] === name;
  // A name after a dot is more often a use than the definition.
  const named =
    name === undefined || isName(origin)
      ? origin
      : (nearestIndex(sourceTexts.length, origin, (index) => isName(index) && sourceTexts[index - 1] !== '.') ??
        nearestIndex(sourceTexts.length, origin, isName));
  return sourceStarts[named ?? origin];
}

/** Searches outwards from `middle`, taking `lead` steps ahead for each step back. */
function nearestIndex(length: number, middle: number, fits: (index: number) => boolean, lead = 1): number | undefined {
  for (let ahead = middle, back = middle - 1; ahead < length || back >= 0; back--) {
    for (let step = 0; step < lead && ahead < length; step++, ahead++) if (fits(ahead)) return ahead;
    if (back >= 0 && fits(back)) return back;
  }
  return undefined;
}
