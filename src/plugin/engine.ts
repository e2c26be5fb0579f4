import v8 from 'node:v8';

const INLINING_FLAG = '--max-inlined-bytecode-size-cumulative';
const USUAL_BUDGET = 920;
const SMALL_BUDGET = 150;
/** V8 cannot be asked for a flag's value, so it is changed only where the usual one is known. Later versions have less to gain. */
const LAST_KNOWN_NODE = 24;

/**
 * The analysis runs a thousand functions for a few seconds. V8 then spends as long on compiling them as on running them, mostly on
 * code that it has inlined, and its compiler's threads crowd out the main one. A smaller budget changes nothing but the speed.
 */
export function withLessInlining<Result>(work: () => Result): Result {
  if (!hasUsualBudget()) return work();
  v8.setFlagsFromString(`${INLINING_FLAG}=${SMALL_BUDGET}`);
  try {
    return work();
  } finally {
    v8.setFlagsFromString(`${INLINING_FLAG}=${USUAL_BUDGET}`);
  }
}

function hasUsualBudget(): boolean {
  const { versions, execArgv } = process;
  const isNode = !('bun' in versions || 'deno' in versions || 'electron' in versions);
  return isNode && Number.parseInt(versions.node) <= LAST_KNOWN_NODE && !execArgv.some((argument) => /^--.*(inlin|freeze.flags|contradictory)/.test(argument));
}
