import { ALL_OPAQUE, budgetsCutBy, shuffledBy } from '../../scripts/evidence/limits.js';
import { defaultLimits, type Limits } from '../../src/policy/limits.ts';

/** Set it to another number to try other cuts. */
const SEED = process.env.CUT_SEED ?? '1';

/** The default limits, which also note the packages that they are asked about. */
export function notingPackages(names: Set<string>): Pick<Limits, 'budgetOf'> {
  return { budgetOf: (name, nodes) => (names.add(name), defaultLimits.budgetOf(name, nodes)) };
}

/** The ways to run out of budget that every program must survive, by name. `program` chooses the cuts. */
export function lowBudgets(program: string, packages: Iterable<string>, cuts: number): [string, Partial<Limits>][] {
  const seeds = Array.from({ length: cuts }, (_, index) => `${SEED} ${index} ${program}`);
  return [
    ['all opaque', ALL_OPAQUE],
    ...[...packages].map((name): [string, Partial<Limits>] => [
      `only ${JSON.stringify(name)} opaque`,
      { budgetOf: (asked, nodes) => (asked === name ? 0 : defaultLimits.budgetOf(asked, nodes)) },
    ]),
    ...seeds.map((seed, index): [string, Partial<Limits>] => [
      `cut ${index + 1}`,
      { ...budgetsCutBy(seed), ...(index % 2 ? shuffledBy(seed) : {}) },
    ]),
  ];
}
