// `npm run test262`: a test of tc39/test262 that passes as it stands must pass when shaken.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import {
  loadAnalysis,
  runCommand,
  SETTING_USAGE,
  settingFlags,
  settingsOf,
  UsageError,
  wholeNumber,
} from './evidence/command.js';
import { shakeFiles } from './evidence/shake-files.js';
import { listTests, readExceptions, readTest } from './test262/checkout.js';
import { isPass, outcomeOf } from './test262/run.js';

const USAGE = `Usage: npm run test262 -- CHECKOUT [--strict] [--trap] [--opaque | --cut SEED] [--every N] [--from N] [--print] [path ...]

  CHECKOUT    A checkout of tc39/test262, outside this project.
  path        A folder or file under its test/. The default is language and built-ins.
${SETTING_USAGE}
  --every N   Run one test in N,
  --from N    starting with this one. "--every 2 --from 0" and "--every 2 --from 1" share a run between two cores.
  --print     Print the shaken text of each test that fails.`;

/** Most tests take a millisecond or two, and a few take seconds. */
const TIMEOUT_MS = 10_000;

function tryTest(analysis, code, setting) {
  let shaken;
  try {
    shaken = shakeFiles(analysis, { format: 'es', files: { 'main.js': code } }, setting)['main.js'];
  } catch (error) {
    // Unlike a script, a module cannot use `await` as a name, or declare a function's name again.
    if (/cannot be parsed.*(await|already been declared)/i.test(error.message) || !isPass(outcomeOf(code, TIMEOUT_MS)))
      return { verdict: 'skipped' };
    // The plugin leaves such an output as it is, with a warning.
    if (error.constructor.name === 'GiveUp') return { verdict: 'given up', detail: error.message };
    return { verdict: 'failed', detail: error.stack.split('\n', 2).join('') };
  }
  if (shaken === code) return { verdict: 'unedited' };
  // A pass has one spelling, so the plain test needs to run only when the shaken one fails.
  const actual = outcomeOf(shaken, TIMEOUT_MS);
  if (isPass(actual)) return { verdict: 'passed' };
  return isPass(outcomeOf(code, TIMEOUT_MS)) ? { verdict: 'failed', detail: actual, shaken } : { verdict: 'skipped' };
}

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...settingFlags,
      every: { type: 'string', default: '1' },
      from: { type: 'string', default: '0' },
      print: { type: 'boolean' },
    },
  });
  const [checkout, ...paths] = positionals;
  if (!checkout || !fs.existsSync(path.join(checkout, 'harness/assert.js')))
    throw new UsageError('The first argument must be a checkout of test262.');
  const [every, from, settingFor] = [wholeNumber(flags.every, 1), wholeNumber(flags.from), settingsOf(flags)];
  const names = listTests(checkout, paths.length > 0 ? paths : ['language', 'built-ins']).filter(
    (_, index) => index >= from && (index - from) % every === 0,
  );
  const exceptions = readExceptions();
  const analysis = await loadAnalysis();
  // Tests leave rejected promises behind on purpose.
  process.on('unhandledRejection', () => {});

  const counts = { passed: 0, unedited: 0, failed: 0, excepted: 0, 'given up': 0, skipped: 0 };
  for (const [index, name] of names.entries()) {
    const code = readTest(checkout, name);
    const { verdict, detail, shaken } = code ? tryTest(analysis, code, settingFor(name)) : { verdict: 'skipped' };
    const isExcepted = verdict === 'failed' && exceptions.has(name);
    counts[isExcepted ? 'excepted' : verdict]++;
    if (detail && !isExcepted)
      console.log(`${name}: ${verdict}: ${detail}${flags.print && shaken ? `\n${shaken}` : ''}`);
    // Until the event loop turns, Node holds on to each rejected promise and its realm.
    if (index % 50 === 49) await new Promise(setImmediate);
    if (index % 5000 === 4999) console.error(`${index + 1} of ${names.length}`);
  }
  console.log(
    Object.entries(counts)
      .map(([verdict, count]) => `${count} ${verdict}`)
      .join(', '),
  );
  if (counts.failed > 0 || counts.passed + counts.unedited + counts.excepted === 0) process.exitCode = 1;
});
