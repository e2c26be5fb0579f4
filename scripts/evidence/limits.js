// Small programs never use up a budget. These limits take them where only large apps get by themselves.

/** The programs of the tests take about this much work per syntax node, so a lower budget runs out on the way. */
const USUAL_WORK_PER_NODE = 6;

/** Numbers from 0 up to 1 that depend on the text of `seed` alone. */
export function randomFrom(seed) {
  let state = [...String(seed)].reduce(
    (hash, letter) => Math.imul(hash ^ letter.codePointAt(0), 0x01000193),
    0x811c9dc5,
  );
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const high = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const low = Math.imul(high ^ (high >>> 15), 0x735a2d97);
    return ((low ^ (low >>> 15)) >>> 0) / 2 ** 32;
  };
}

export const ALL_OPAQUE = { budgetOf: () => 0 };

/** One package is opaque from the start, and the others are followed to their end. The app's own code has the empty name. */
export const onlyOpaque = (opaqueName) => ({ budgetOf: (name) => (name === opaqueName ? 0 : Infinity) });

/** Each package turns opaque at a point of its own. */
export const budgetsCutBy = (seed) => ({
  budgetOf: (name, nodes) => Math.ceil(randomFrom(`${seed} ${name}`)() * USUAL_WORK_PER_NODE * nodes),
});

/** Shuffles the work. The order goes on from one analysis to the next, so each needs limits of its own. */
export function shuffledBy(seed) {
  const random = randomFrom(seed);
  return {
    reorder(batch) {
      for (let last = batch.length - 1; last > 0; last--) {
        const other = Math.floor(random() * (last + 1));
        [batch[last], batch[other]] = [batch[other], batch[last]];
      }
    },
  };
}
