// A symbolic run of a function's text ends at the first thing that it has no rule for.

const OUTSIDE_THE_RULES = Symbol();

export function demand(condition: unknown): asserts condition {
  if (!condition) throw OUTSIDE_THE_RULES;
}

/** Missing if the run has met such a thing. */
export function attempt<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (error === OUTSIDE_THE_RULES) return undefined;
    throw error;
  }
}
