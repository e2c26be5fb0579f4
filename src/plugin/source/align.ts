import { indexAt, type Token } from './tokens.ts';

/** Ranges with more pairs of tokens than this are first split at anchors, which keeps the work near-linear. */
const TABLE_CELLS = 40_000;
const MAX_DEPTH = 12;

interface Side {
  readonly keys: readonly string[];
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
  const ours = { keys: rendered.map(keyOf), from: 0, to: rendered.length };
  const theirs = { keys: source.map(keyOf), from: 0, to: source.length };
  alignRange(ours, theirs, origins, 0);

  // Code that a compiler moved, such as a static field or a component's template.
  for (const [at, origin] of uniquePairs(ours, theirs, 3, new Set(ours.keys.filter((_, at) => origins[at] < 0)))) {
    for (let step = 0; step < 3 && origins[at + step] < 0; step++) origins[at + step] = origin + step;
  }
  // The start of a statement belongs with what follows it, not with a dropped statement that starts alike.
  //   rendered: function used() {}    source: function dropped() {} function used() {}
  for (let at = rendered.length - 2; at >= 0; at--) {
    const before = origins[at + 1] - 1;
    if (before >= 0 && ours.keys[at] === theirs.keys[before] && !/^[;},]$/.test(ours.keys[at])) origins[at] = before;
  }
  return origins;
}

function keyOf({ kind, text }: Token): string {
  if (kind !== 'word') return text;
  return text === 'const' || text === 'let' ? 'var' : !text.includes('$') ? text : text.replace(/(?<=.)\$\w{1,2}$/, '');
}

function alignRange(ours: Side, theirs: Side, origins: Int32Array, depth: number): void {
  const cells = (ours.to - ours.from) * (theirs.to - theirs.from);
  if (cells === 0) return;
  if (isSame(ours, theirs)) {
    for (let at = ours.from; at < ours.to; at++) origins[at] = at - ours.from + theirs.from;
    return;
  }
  if (cells <= TABLE_CELLS) return alignByTable(ours, theirs, origins);

  let anchors: Pair[] = [];
  for (const width of depth < MAX_DEPTH ? [1, 4, 16] : []) {
    anchors = longestAscending(uniquePairs(ours, theirs, width));
    if (anchors.length > 0) break;
  }
  if (anchors.length === 0) return alignGreedily(ours, theirs, origins);

  let [at, origin] = [ours.from, theirs.from];
  for (const [nextAt, nextOrigin] of [...anchors, [ours.to, theirs.to]]) {
    alignRange({ keys: ours.keys, from: at, to: nextAt }, { keys: theirs.keys, from: origin, to: nextOrigin }, origins, depth + 1);
    if (nextAt < ours.to) origins[nextAt] = nextOrigin;
    [at, origin] = [nextAt + 1, nextOrigin + 1];
  }
}

function isSame(ours: Side, theirs: Side): boolean {
  if (ours.to - ours.from !== theirs.to - theirs.from) return false;
  for (let step = 0; ours.from + step < ours.to; step++) if (ours.keys[ours.from + step] !== theirs.keys[theirs.from + step]) return false;
  return true;
}

/** The places of the runs of `width` tokens that occur exactly once on each side, in rendered order. `firsts` limits how they start. */
function uniquePairs(ours: Side, theirs: Side, width: number, firsts?: ReadonlySet<string>): Pair[] {
  const placesIn = ({ keys, from, to }: Side): Map<string, number> => {
    const places = new Map<string, number>();
    for (let at = from; at + width <= to; at++) {
      if (firsts && !firsts.has(keys[at])) continue;
      let run = keys[at];
      for (let step = 1; step < width; step++) run += ` ${keys[at + step]}`;
      places.set(run, places.has(run) ? -1 : at);
    }
    return places;
  };
  const sourcePlaces = placesIn(theirs);
  const pairs: Pair[] = [];
  placesIn(ours).forEach((at, run) => {
    const origin = at < 0 ? -1 : (sourcePlaces.get(run) ?? -1);
    if (origin >= 0 && /\w/.test(run)) pairs.push([at, origin]);
  });
  return pairs;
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
  const best = new Uint16Array((rows + 1) * width);
  for (let row = rows - 1; row >= 0; row--) {
    const key = ours.keys[ours.from + row];
    const weight = /\w/.test(key) ? 3 : 1;
    for (let column = columns - 1; column >= 0; column--) {
      const cell = row * width + column;
      best[cell] = key === theirs.keys[theirs.from + column] ? best[cell + width + 1] + weight : Math.max(best[cell + 1], best[cell + width]);
    }
  }
  for (let row = 0, column = 0; row < rows && column < columns; ) {
    const cell = row * width + column;
    if (ours.keys[ours.from + row] === theirs.keys[theirs.from + column]) origins[ours.from + row++] = theirs.from + column++;
    else if (best[cell + 1] >= best[cell + width]) column++;
    else row++;
  }
}

/** For long stretches that repeat themselves, such as tables of numbers. */
function alignGreedily(ours: Side, theirs: Side, origins: Int32Array): void {
  let origin = theirs.from;
  for (let at = ours.from; at < ours.to; at++) {
    const skipped = theirs.keys.slice(origin, Math.min(origin + 8, theirs.to)).indexOf(ours.keys[at]);
    if (skipped < 0) continue;
    origins[at] = origin + skipped;
    origin += skipped + 1;
  }
}
