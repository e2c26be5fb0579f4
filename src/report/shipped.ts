// How large code will be once a minifier has had it. Every build asks, so this is one pass over the text, without a parser.
import type { Chunk } from '../syntax/bindings.ts';
import type { ChunkSource } from '../syntax/bundle.ts';

/** What a minifier leaves of a variable's name, on average. */
const SHORT_NAME = 1.3;

/** The bytes that stay of the commonest keywords and globals, spaces included. Declarations are merged, and `if` becomes an operator. */
const KEYWORDS = new Map(
  Object.entries({
    async: 6,
    await: 6,
    break: 5,
    case: 4,
    catch: 5,
    class: 6,
    const: 2,
    default: 7,
    else: 2,
    extends: 9,
    false: 2,
    for: 3,
    function: 8.5,
    if: 0.5,
    instanceof: 12,
    let: 2,
    new: 4,
    null: 4,
    return: 5.5,
    static: 7,
    super: 5,
    this: 4,
    throw: 6,
    true: 2,
    typeof: 7,
    undefined: 6,
    var: 2,
    void: 5,
    Array: 5,
    Error: 5,
    Math: 4,
    Object: 6,
    Promise: 7,
    Symbol: 6,
  }),
);

const [
  SPACE,
  QUOTE,
  APOSTROPHE,
  OPEN,
  CLOSE,
  STAR,
  COMMA,
  DOT,
  SLASH,
  COLON,
  SEMICOLON,
  BACKSLASH,
  CLOSE_BRACKET,
  BACKTICK,
  OPEN_BRACE,
  CLOSE_BRACE,
  WORD,
] = Array.from(' "\'()*,./:;\\]`{}a', (sign) => sign.charCodeAt(0));

const IN_WORD = Uint8Array.from({ length: 128 }, (_, unit) => Number(/[\w$#]/.test(String.fromCharCode(unit))));
const isInWord = (unit: number): boolean => unit > 127 || IN_WORD[unit] === 1;

const PATTERN = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const BEFORE_PATTERN = new Set(['return', 'case', 'typeof']);

/** Vite puts a list of files here later, which is mostly empty. */
const PLACEHOLDER = /__VITE_PRELOAD__\w*/g;

/** Weighs any text of a chunk, before or after the edits. */
export function shippedScale(source: ChunkSource, isMinified: boolean, parsed: () => Chunk): (code: string) => number {
  if (!isMinified) return (code) => Buffer.byteLength(code.replaceAll(PLACEHOLDER, '[]'));
  if (!source.code.includes('eval(')) return (code) => minifiedSize(code, KEYWORDS);
  // A minifier cannot shorten the names that an `eval` can see. It can shorten their namesakes in inner scopes.
  const exposed = [...parsed().scope.bindings.values()].filter(({ isExposed }) => isExposed);
  const counts = new Map<string, number>();
  for (const [word] of exposed.length > 0 ? source.code.matchAll(/(?<![.\w$])[\w$]+/g) : [])
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const words = new Map(KEYWORDS);
  for (const { name, references, writes } of exposed)
    words.set(
      name,
      SHORT_NAME + (name.length - SHORT_NAME) * Math.min(1, (references.length + writes) / (counts.get(name) ?? 1)),
    );
  return (code) => minifiedSize(code, words);
}

/** Counts strings, numbers, signs and the names of members in full, and variables as shortened. */
function minifiedSize(code: string, fixedWords: ReadonlyMap<string, number>): number {
  let size = 0;
  /** The last sign, or `WORD` for a name or a literal. */
  let last = SEMICOLON;
  let word = '';
  /** What the last word adds if it turns out to be a key, and what the word before each open `(` adds if it turns out to be a method's. */
  let asKey = 0;
  const asMethods: number[] = [];
  /** By open brace: whether it is the `${` of a template. */
  const braces: boolean[] = [];
  let beforeWord = last;

  for (let at = 0; at < code.length;) {
    const start = at;
    const unit = code.charCodeAt(at++);
    if (unit <= SPACE) continue;
    if (isInWord(unit)) {
      while (isInWord(code.charCodeAt(at))) at++;
      const isKept = (last === DOT && code.charCodeAt(start - 2) !== DOT) || (unit >= 48 && unit <= 57);
      const followsFunction = last === WORD && word === 'function';
      word = isKept ? '' : code.slice(start, at);
      const keyword = isKept ? undefined : fixedWords.get(word);
      size += unit === 35 ? 2 : isKept ? at - start : (keyword ?? SHORT_NAME);
      asKey = isKept || keyword !== undefined || followsFunction || unit === 35 ? 0 : at - start - SHORT_NAME;
      beforeWord = last;
      last = WORD;
      continue;
    }
    if (unit === SLASH && (code.charCodeAt(at) === SLASH || code.charCodeAt(at) === STAR)) {
      const isLine = code.charCodeAt(at) === SLASH;
      const end = code.indexOf(isLine ? '\n' : '*/', at + 1);
      at = end < 0 ? code.length : end + (isLine ? 0 : 2);
      continue;
    }
    const resumesTemplate = unit === CLOSE_BRACE && braces.pop() === true;
    let isLiteral = true;
    if (unit === QUOTE || unit === APOSTROPHE) at = endOfText(code, at, unit);
    else if (unit === BACKTICK || resumesTemplate) {
      at = endOfText(code, at, BACKTICK);
      if (code.charCodeAt(at - 1) === OPEN_BRACE) isLiteral = !braces.push(true);
    } else if (
      unit === SLASH &&
      (last === WORD ? BEFORE_PATTERN.has(word) : last !== CLOSE && last !== CLOSE_BRACKET)
    ) {
      PATTERN.lastIndex = start;
      if (PATTERN.test(code)) at = PATTERN.lastIndex;
    } else {
      isLiteral = false;
      if (unit === OPEN) asMethods.push(last === WORD ? asKey : 0);
      else if (unit === OPEN_BRACE) size += (braces.push(false), last === CLOSE ? asKey : 0);
      else if (unit === CLOSE_BRACE && last === SEMICOLON) size--;
      // `{ key: …`, and `{ key }`, which becomes `{key:k}`.
      const startsEntry = last === WORD && (beforeWord === OPEN_BRACE || beforeWord === COMMA);
      if (startsEntry && (unit === COLON || unit === CLOSE_BRACE || (unit === COMMA && beforeWord === OPEN_BRACE)))
        size += asKey;
    }
    size += at - start;
    asKey = unit === CLOSE ? (asMethods.pop() ?? 0) : 0;
    last = isLiteral ? WORD : unit;
    word = '';
  }
  return Math.round(size);
}

/** Where a string ends, or a piece of a template. A string that was misread ends with its line. */
function endOfText(code: string, from: number, quote: number): number {
  for (let at = from; at < code.length; at++) {
    const unit = code.charCodeAt(at);
    if (unit === BACKSLASH) at++;
    else if (
      unit === quote ||
      (quote === BACKTICK ? unit === OPEN_BRACE && code[at - 1] === '$' && code[at - 2] !== '\\' : unit === 10)
    )
      return at + 1;
  }
  return code.length;
}
