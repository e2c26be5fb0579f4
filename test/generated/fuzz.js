// `npm run fuzz`: the long mode of the generated programs.
import { parseArgs } from 'node:util';
import { loadAnalysis, runCommand, wholeNumber } from '../../scripts/evidence/command.js';
import { programOf, scenes } from './arbitrary.js';
import { builtInCalls } from './built-ins.js';
import { describeFailure, search } from './search.js';

const USAGE = `Usage: npm run fuzz -- [count] [--seed N] [--failures N] [--built-ins] [--print]

  count         How many programs to try. The default is 20000.
  --seed N      The seed of the first program; the next has N + 1. The default is 1.
  --failures N  Shrink and print at most N distinct failures. The default is 20.
  --built-ins   Try calls of the built-ins with random operands.
  --print       Print the programs instead of running them.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: { type: 'string', default: '1' },
      failures: { type: 'string', default: '20' },
      'built-ins': { type: 'boolean' },
      print: { type: 'boolean' },
    },
  });
  const [count, seed, maxFailures] = [positionals[0] ?? '20000', flags.seed, flags.failures].map((text) =>
    wholeNumber(text),
  );
  const source = flags['built-ins'] ? builtInCalls : scenes;
  if (flags.print) {
    for (let index = 0; index < count; index++) {
      for (const [name, code] of Object.entries(programOf(source, seed + index).files))
        console.log(`// Seed ${seed + index}, ${name}\n${code}\n`);
    }
    return;
  }

  const analysis = await loadAnalysis();
  const started = performance.now();
  const summary = ({ programs, edited, skipped, failed, failures }) =>
    `${programs} programs in ${Math.round((performance.now() - started) / 1000)} s: ` +
    `${edited} had something dropped, ${skipped} were skipped, ${failed} failed (${failures.length} shown)`;
  const totals = await search(analysis, {
    programs: source,
    count,
    seed,
    maxFailures,
    onFailure: (failure) => console.log(`${describeFailure(failure)}\n`),
    onProgress: (sofar) => sofar.programs % 1000 === 0 && sofar.programs < count && console.error(summary(sofar)),
  });
  console.log(summary(totals));
  if (totals.failed > 0) process.exitCode = 1;
});
