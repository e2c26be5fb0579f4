import type { ModuleSpan } from '../syntax/bundle.ts';

export interface RenderedModule {
  readonly id: string;
  readonly code: string;
}

export interface Layout {
  readonly spans: readonly ModuleSpan[];
  /** The modules that an earlier plugin has rewritten. Their spans are estimates, or missing. */
  readonly rewritten: readonly string[];
}

/** Text shorter than this could be found in any module. */
const TELLING_LENGTH = 12;

/** Finds each module's code in its chunk. No code of a module that `isExcluded` ends up outside an excluded span. */
export function findModules(
  code: string,
  modules: readonly RenderedModule[],
  isExcluded?: (id: string) => boolean,
): Layout {
  const spans: ModuleSpan[] = [];
  const rewritten: string[] = [];
  let missing: RenderedModule[] = [];
  let cursor = 0;

  const fillGap = (end: number): void => {
    const excluded = missing.find(({ id }) => isExcluded?.(id));
    if (excluded) spans.push({ id: excluded.id, start: cursor, end });
    else
      for (const span of estimateSpans(code.slice(cursor, end), missing))
        spans.push({ id: span.id, start: cursor + span.start, end: cursor + span.end });
    for (const { id } of missing) rewritten.push(id);
    missing = [];
  };

  for (const module of modules) {
    // Hosts trim the ends of a chunk.
    const text = module.code.trim();
    if (text === '') continue;
    const start = findAtLineStart(code, text, cursor);
    if (start < 0) {
      missing.push({ id: module.id, code: text });
      continue;
    }
    fillGap(start);
    cursor = start + text.length;
    spans.push({ id: module.id, start, end: cursor });
  }
  fillGap(code.length);
  return { spans, rewritten };
}

// `init();` is a whole module, but also part of a line in the rewritten module before it.
function findAtLineStart(code: string, text: string, cursor: number): number {
  for (let start = code.indexOf(text, cursor); start >= 0; start = code.indexOf(text, start + 1)) {
    const isFirstInLine = /(?:^|\n)\s*$/.test(code.slice(Math.max(cursor, start - 16), start));
    if (isFirstInLine || text.length > 8 * TELLING_LENGTH || cursor === 0) return start;
  }
  return -1;
}

/** A rewrite, such as that of an asset's URL, mostly leaves the beginning and the end of a module alone. */
function estimateSpans(gap: string, modules: readonly RenderedModule[]): ModuleSpan[] {
  const found: { module: RenderedModule; start: number }[] = [];
  let cursor = 0;
  for (const module of modules) {
    const length = longestFit(module.code.length, (size) => gap.includes(module.code.slice(0, size), cursor));
    if (length < TELLING_LENGTH && modules.length > 1) continue;
    const start = gap.indexOf(module.code.slice(0, length), cursor);
    found.push({ module, start });
    cursor = start + length;
  }
  return found.map(({ module: { id, code }, start }, index) => {
    const room = gap.slice(start, found[index + 1]?.start);
    const length = longestFit(code.length, (size) => room.includes(code.slice(-size)));
    return { id, start, end: start + (length > 0 ? room.lastIndexOf(code.slice(-length)) + length : room.length) };
  });
}

function longestFit(limit: number, fits: (size: number) => boolean): number {
  let low = 0;
  let high = limit;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
