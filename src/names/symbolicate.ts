import { asUtf8, type Pieces } from './encoding.ts';
import { readMap } from './map.ts';
import { TAG_PREFIX } from './tags.ts';

/** Longer than any tag. */
const LONGEST_ID = 32;
const WORD = TAG_PREFIX.slice(0, -1);
/** The colon may be URL-encoded, and twice so in a URL that is itself a parameter. */
const LONGEST_TAG = `${WORD}%253A`.length + LONGEST_ID;
const TAG = new RegExp(`${WORD}(:|%(?:25)?3[Aa])([0-9A-Za-z]{1,${LONGEST_ID}})`, 'g');

export type OnUnknown = (tag: string) => void;

/** Turns the tags of one build back into names. */
export class Symbolicator {
  readonly #names: ReadonlyMap<string, string>;

  /** `map` is the build's `names.json`, or its folder. Throws if that is missing, damaged or of a newer format. */
  constructor(map: string) {
    this.#names = new Map(Object.values(readMap(map)).flatMap((table) => Object.entries(table)));
  }

  /** Also reads tags that are URL-encoded. One that the map does not have stays as it is, and is passed to `onUnknown`. */
  text(text: string, onUnknown?: OnUnknown): string {
    return this.#replace(text, (name) => name, onUnknown);
  }

  /** The same for a stream of UTF-8 or UTF-16. The result is UTF-8 without a byte-order mark; line ends and stray bytes stay. */
  async *bytes(input: Pieces, onUnknown?: OnUnknown): AsyncGenerator<Uint8Array> {
    // Searched as Latin-1, which has a character for every byte. Tags are ASCII in both.
    const convert = (text: string): Buffer =>
      Buffer.from(
        this.#replace(text, (name) => Buffer.from(name).toString('latin1'), onUnknown),
        'latin1',
      );
    let held = '';
    for await (const piece of asUtf8(input)) {
      const text = held + piece.toString('latin1');
      const end = unfinishedTagAt(text);
      held = text.slice(end);
      if (end > 0) yield convert(text.slice(0, end));
    }
    if (held) yield convert(held);
  }

  #replace(text: string, encode: (name: string) => string, onUnknown: OnUnknown | undefined): string {
    let result = '';
    let from = 0;
    const pattern = new RegExp(TAG);
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      // The program may have joined a name to more text, or to the next name. No tag is the start of another.
      const [, colon, id] = match;
      let tag = TAG_PREFIX + id;
      while (tag.length > TAG_PREFIX.length && !this.#names.has(tag)) tag = tag.slice(0, -1);
      const name = this.#names.get(tag);
      pattern.lastIndex = match.index + tag.length + colon.length - 1;
      if (name === undefined) onUnknown?.(TAG_PREFIX + id);
      else [result, from] = [result + text.slice(from, match.index) + encode(name), pattern.lastIndex];
    }
    return result + text.slice(from);
  }
}

/** Where the run of characters starts that a tag could still be part of, but no earlier than a tag's length from the end. */
function unfinishedTagAt(text: string): number {
  const earliest = Math.max(0, text.length - LONGEST_TAG);
  let start = text.length;
  while (start > earliest && /[0-9A-Za-z:%]/.test(text[start - 1])) start--;
  // In a longer run, the cut must not fall inside a tag.
  const last = start === earliest ? text.lastIndexOf(WORD, start) : -1;
  return last >= 0 && start - last < LONGEST_TAG ? last : start;
}
