export const repeat = (count: number, item: (index: number) => string, separator = '\n'): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

/** Instances of many classes that all get to know each other. `part` is any of them. The work grows faster than their number. */
export const entangledClasses = (count: number, members = ''): string => `
  ${repeat(
    count,
    (index) => `class Part${index} {
    constructor() { this.peers = []; this.first = 0; this.hooks = [() => 'hook ${index}']; }
    meet(other) { this.peers.push(other); other.last = this; return { from: this, to: other.peers }; }
    ${members}
  }`,
  )}
  const parts = [${repeat(count, (index) => `new Part${index}()`, ', ')}];
  for (const a of parts.slice(0, 3)) for (const b of parts) a.meet(b).from.meet(b.last);
  const part = parts[7].last.peers[5];`;
