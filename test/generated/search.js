// Tries many programs, and boils each new failure down to a short one.
import fc from 'fast-check';
import { compare, variantsFor } from './compare.js';
import { reduce } from './reduce.js';
import { Runner } from './runner.js';

/** A cut that breaks the program would show another failure, or hide the cause of this one. */
const addsErrors = (before, after) =>
  ['ReferenceError', 'TypeError'].some(
    (name) => after.filter((line) => line.includes(name)).length > before.filter((line) => line.includes(name)).length,
  );

/** Program `index` of a search depends on `seed + index` alone, so one program can be run again by itself. */
export async function search(
  analysis,
  { programs, count, seed, maxFailures = Infinity, onFailure = () => {}, onProgress = () => {} },
) {
  const runner = new Runner();
  const totals = { programs: 0, skipped: 0, edited: 0, endedEarly: 0, failed: 0, failures: [] };

  /** A program that holds all the pieces of a shrunk failure most likely fails for the same reason. */
  const isKnown = ({ pieces }, { kind }) =>
    totals.failures.some(
      (known) =>
        known.fault.kind === kind && (kind !== 'differs' || [...known.pieces].every((piece) => pieces.has(piece))),
    );

  const tryProgram = async (programSeed) => {
    let first;
    const failsAlike = async (program) => {
      const { fault, expected } = await compare(analysis, runner, program, [first.fault.variant]);
      return fault?.kind === first.fault.kind && !addsErrors(first.expected, expected);
    };
    const property = fc.asyncProperty(programs, async (program) => {
      if (first) return !(await failsAlike(program));
      first = await compare(analysis, runner, program, variantsFor(programSeed));
      return !first.fault || totals.failures.length >= maxFailures || isKnown(program, first.fault);
    });
    const { counterexample, errorInstance } = await fc.check(property, {
      seed: programSeed,
      numRuns: 1,
      unbiased: true,
    });
    if (!first) throw errorInstance;

    totals.programs++;
    totals.skipped += Number(first.isSkipped);
    totals.edited += Number(first.isEdited);
    totals.endedEarly += Number(first.expected.some((line) => /^(un)?caught \w+Error/.test(line)));
    totals.failed += Number(Boolean(first.fault));
    if (!counterexample) return;
    const shrunk = counterexample[0];
    if (isKnown(shrunk, first.fault)) return;
    const program = await reduce(shrunk, failsAlike);
    const { fault } = await compare(analysis, runner, program, [first.fault.variant]);
    const failure = { seed: programSeed, program, pieces: shrunk.pieces, fault: fault ?? first.fault };
    totals.failures.push(failure);
    onFailure(failure);
  };

  try {
    for (let index = 0; index < count; index++) {
      await tryProgram(seed + index);
      onProgress(totals);
    }
  } finally {
    await runner.close();
  }
  return totals;
}

const tidy = (code) =>
  code
    .replace(/[ \t]+/g, ' ')
    .replace(/\s*\n\s*/g, '\n')
    .trim();
const listing = (files, label) => Object.entries(files).map(([name, code]) => `// ${name}${label}\n${tidy(code)}`);

export function describeFailure({ seed, program, fault }) {
  const setting = `${fault.variant.name}, ${program.format}`;
  const edited = Object.entries(fault.files ?? {}).filter(([name, code]) => code !== program.files[name]);
  return [
    `Seed ${seed} (${setting}): ${fault.detail}`,
    ...listing(program.files, ''),
    ...listing(Object.fromEntries(edited), ', shaken'),
  ].join('\n');
}
