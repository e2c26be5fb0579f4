// Libraries swallow errors, so the first throw is also logged. A trap stands alone, as its function may be sent to a worker as text.
// The mark is set first, because a wrapper of the console may run into the same trap.
const LOG_ONCE =
  '(e, g) => { try { const k = g.Symbol.for(e.message); if (!g[k]) { g[k] = true; g.console.error(e); } } catch {} return e; }';

/** The statement that stands in for dropped code. */
export function trapStatement(message: string): string {
  // The program may have an `Error` of its own.
  return `throw (${LOG_ONCE})(new globalThis.Error(${JSON.stringify(message).replaceAll('<', '\\x3c')}), globalThis);`;
}
