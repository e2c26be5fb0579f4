import { indexAt } from '../syntax/lists.ts';
import type { Token } from './tokens.ts';

/** Ranges with more pairs of tokens than this are first split at anchors, which keeps the work near-linear. */
const TABLE_CELLS = 40_000;
const MAX_DEPTH = 12;
const HASH_FACTOR = 1_000_003;
const HASH_MASK = 2 ** 30 - 1;

/** Tokens that count as alike share a key. It is odd for a name or literal, and even for punctuation. */
type Key = number;

const isTelling = (key: Key): boolean => (key & 1) === 1;

interface Side {
  readonly keys: Int32Array;
  readonly from: number;
  readonly to: number;
}

type Pair = readonly [rendered: number, source: number];

/**
 * For each rendered token, the index of the source token that it came from, or -1.
 * `renderChunk` has no source map, but a bundler leaves most tokens alone and in order, so a diff recovers one.
 */
export function align(rendered: readonly Token[], source: readonly Token[]): Int32Array {
  const origins = new Int32Array(rendered.length).fill(-1);
  const known = new Map<string, Key>();
  const ours = sideOf(rendered, known);
  const theirs = sideOf(source, known);
  alignRange(ours, theirs, origins, 0);

  // Code that a compiler moved, such as a static field or a component's template.
  for (const [at, origin] of uniquePairs(ours, theirs, 3, new Set(ours.keys.filter((_, at) => origins[at] < 0)))) {
    for (let step = 0; step < 3 && origins[at + step] < 0; step++) origins[at + step] = origin + step;
  }
  // The start of a statement belongs with what follows it, not with a dropped statement that starts alike.
  //   rendered: function used() {}    source: function dropped() {} function used() {}
  const endings = [';', '}', ','].map((sign) => known.get(sign));
  for (let at = rendered.length - 2; at >= 0; at--) {
    const before = origins[at + 1] - 1;
    if (before >= 0 && ours.keys[at] === theirs.keys[before] && !endings.includes(ours.keys[at])) origins[at] = before;
  }
  return origins;
}

function sideOf(tokens: readonly Token[], known: Map<string, Key>): Side {
  const keys = new Int32Array(tokens.length);
  for (let at = 0; at < tokens.length; at++) {
    const spelling = spellingOf(tokens[at]);
    let key = known.get(spelling);
    if (key === undefined) known.set(spelling, (key = 2 * known.size + Number(/\w/.test(spelling))));
    keys[at] = key;
  }
  return { keys, from: 0, to: tokens.length };
}

function spellingOf({ kind, text }: Token): string {
  if (kind !== 'word') return text;
  return text === 'const' || text === 'let' ? 'var' : !text.includes('$') ? text : text.replace(/(?<=.)\$\w{1,2}$/, '');
}

function alignRange(ours: Side, theirs: Side, origins: Int32Array, depth: number): void {
  const cells = (ours.to - ours.from) * (theirs.to - theirs.from);
  if (cells === 0) return;
  const alike = commonStart(ours, theirs);
  const isSame = cells === alike * alike;
  if (isSame || cells <= TABLE_CELLS) {
    for (let step = 0; step < alike; step++) origins[ours.from + step] = theirs.from + step;
    return alignByTable({ ...ours, from: ours.from + alike }, { ...theirs, from: theirs.from + alike }, origins);
  }

  let anchors: Pair[] = [];
  for (const width of depth < MAX_DEPTH ? [1, 4, 16] : []) {
    anchors = longestAscending(uniquePairs(ours, theirs, width));
    if (anchors.length > 0) break;
  }
  if (anchors.length === 0) return alignGreedily(ours, theirs, origins);

  let [at, origin] = [ours.from, theirs.from];
  for (const [nextAt, nextOrigin] of [...anchors, [ours.to, theirs.to]]) {
    alignRange(
      { keys: ours.keys, from: at, to: nextAt },
      { keys: theirs.keys, from: origin, to: nextOrigin },
      origins,
      depth + 1,
    );
    if (nextAt < ours.to) origins[nextAt] = nextOrigin;
    [at, origin] = [nextAt + 1, nextOrigin + 1];
  }
}

function commonStart(ours: Side, theirs: Side): number {
  const most = Math.min(ours.to - ours.from, theirs.to - theirs.from);
  let length = 0;
  while (length < most && ours.keys[ours.from + length] === theirs.keys[theirs.from + length]) length++;
  return length;
}

/** The places of the runs of `width` tokens that occur exactly once on each side, in rendered order. `firsts` limits how they start. */
function uniquePairs(ours: Side, theirs: Side, width: number, firsts?: ReadonlySet<Key>): Pair[] {
  const sourcePlaces = placesByHash(theirs, width, firsts);
  const pairs: Pair[] = [];
  placesByHash(ours, width, firsts).forEach((at, hash) => {
    const origin = at < 0 ? -1 : (sourcePlaces.get(hash) ?? -1);
    if (origin >= 0 && isTellingMatch(ours, at, theirs, origin, width)) pairs.push([at, origin]);
  });
  return pairs;
}

/** A hash that occurs more than once has -1 for its place. */
function placesByHash(
  { keys, from, to }: Side,
  width: number,
  firsts: ReadonlySet<Key> | undefined,
): Map<number, number> {
  const places = new Map<number, number>();
  for (let at = from; at + width <= to; at++) {
    if (firsts && !firsts.has(keys[at])) continue;
    let hash = 0;
    for (let step = 0; step < width; step++) hash = (Math.imul(hash, HASH_FACTOR) + keys[at + step]) & HASH_MASK;
    places.set(hash, places.has(hash) ? -1 : at);
  }
  return places;
}

function isTellingMatch(ours: Side, at: number, theirs: Side, origin: number, width: number): boolean {
  let tells = false;
  for (let step = 0; step < width; step++) {
    if (ours.keys[at + step] !== theirs.keys[origin + step]) return false;
    tells ||= isTelling(ours.keys[at + step]);
  }
  return tells;
}

function longestAscending(pairs: readonly Pair[]): Pair[] {
  const tails: number[] = [];
  const previous = pairs.map(([, origin], index) => {
    const extendsSome = tails.length > 0 && pairs[tails[0]][1] < origin;
    const length = extendsSome ? indexAt(tails.length, (at) => pairs[tails[at]][1], origin) + 1 : 0;
    tails[length] = index;
    return length > 0 ? tails[length - 1] : -1;
  });
  const chain: Pair[] = [];
  for (let index = tails.at(-1) ?? -1; index >= 0; index = previous[index]) chain.push(pairs[index]);
  return chain.toReversed();
}

/** The longest common subsequence, in which a name or literal outweighs punctuation. Ties go to the earlier match. */
function alignByTable(ours: Side, theirs: Side, origins: Int32Array): void {
  const rows = ours.to - ours.from;
  const columns = theirs.to - theirs.from;
  const width = columns + 1;
  if (rows === 0 || columns === 0) return;
  const best = new Uint16Array((rows + 1) * width);
  for (let row = rows - 1; row >= 0; row--) {
    const key = ours.keys[ours.from + row];
    const weight = isTelling(key) ? 3 : 1;
    for (let column = columns - 1; column >= 0; column--) {
      const cell = row * width + column;
      best[cell] =
        key === theirs.keys[theirs.from + column]
          ? best[cell + width + 1] + weight
          : Math.max(best[cell + 1], best[cell + width]);
    }
  }
  for (let row = 0, column = 0; row < rows && column < columns;) {
    const cell = row * width + column;
    if (ours.keys[ours.from + row] === theirs.keys[theirs.from + column])
      origins[ours.from + row++] = theirs.from + column++;
    else if (best[cell + 1] >= best[cell + width]) column++;
    else row++;
  }
}

/** For long stretches that repeat themselves, such as tables of numbers. */
function alignGreedily(ours: Side, theirs: Side, origins: Int32Array): void {
  let origin = theirs.from;
  for (let at = ours.from; at < ours.to; at++) {
    const skipped = theirs.keys.subarray(origin, Math.min(origin + 8, theirs.to)).indexOf(ours.keys[at]);
    if (skipped < 0) continue;
    origins[at] = origin + skipped;
    origin += skipped + 1;
  }
}
