// `npm run library-suites`: a library's own tests must give the same results plain and shaken.
// Each test file is a bundle of its own, so that most of the library is unused and can be dropped.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { loadAnalysis, runCommand, SETTING_USAGE, settingFlags, settingsOf, UsageError } from './evidence/command.js';
import { bundleTest } from './library-suites/bundle.js';

const USAGE = `Usage: npm run library-suites -- SUITE ... [--only TEXT] [--strict] [--trap] [--opaque | --cut SEED]

  SUITE       A module that describes a checkout outside this project: see docs/testing.md.
  --only TEXT Run the test files whose path holds this text.
${SETTING_USAGE}`;

const REPEATABLE = new URL('library-suites/repeatable.js', import.meta.url).href;

async function readSuite(file) {
  if (!fs.existsSync(file)) throw new UsageError(`There is no ${file}.`);
  const { default: suite } = await import(pathToFileURL(file).href);
  const root = path.resolve(path.dirname(file), suite.root);
  const tests = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => suite.tests.test(name.replaceAll('\\', '/')));
  return { ...suite, root, tests: tests.toSorted() };
}

function run(code, file, env) {
  fs.writeFileSync(file, code);
  const options = { encoding: 'utf8', timeout: 600_000, maxBuffer: 2 ** 28, env: { ...process.env, ...env } };
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', REPEATABLE, file], options);
  return [...stdout.split('\n'), `exit ${status} ${stderr.match(/^\w*Error.*/m)?.[0] ?? ''}`];
}

async function compareTest(suite, test, plugin, scratch) {
  const plain = await bundleTest(suite, test, []);
  const shaken = await bundleTest(suite, test, [plugin]);
  const stem = path.join(scratch, `${path.basename(suite.root)}-${test.replace(/\W+/g, '-')}`);
  const expected = run(plain.code, `${stem}.plain.mjs`, suite.env);
  const actual = shaken.code === plain.code ? expected : run(shaken.code, `${stem}.shaken.mjs`, suite.env);
  const count = (mark) => expected.filter((line) => line.startsWith(mark)).length;
  const index = expected.findIndex((line, at) => line !== actual[at]);
  const problems = [
    ...shaken.warnings,
    ...(count('ok ') === 0 ? [`no test passes even without the plugin: ${expected.at(-1)}`] : []),
    ...(index >= 0 ? [`plain:  ${expected[index]}\n  shaken: ${actual[index]}\n  See ${stem}.*.mjs`] : []),
  ];
  return {
    problems,
    passing: count('ok '),
    failing: count('not ok '),
    before: plain.code.length,
    after: shaken.code.length,
  };
}

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { ...settingFlags, only: { type: 'string', default: '' } },
  });
  if (positionals.length === 0) throw new UsageError('Name at least one suite.');
  const settingFor = settingsOf(flags);
  const suites = await Promise.all(positionals.map((file) => readSuite(path.resolve(file))));
  const { createPlugin } = await loadAnalysis();
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'enum-shake-suites-'));

  for (const suite of suites) {
    const results = [];
    for (const test of suite.tests.filter((name) => name.includes(flags.only))) {
      const { mode, strict, limits } = settingFor(test);
      results.push(await compareTest(suite, test, createPlugin({ mode, strict }, limits), scratch));
      for (const problem of results.at(-1).problems) console.log(`${test}\n  ${problem}`);
    }
    const sum = (key) => results.reduce((total, result) => total + result[key], 0);
    const faulty = results.filter(({ problems }) => problems.length > 0).length;
    const saved = (100 * (1 - sum('after') / sum('before')) || 0).toFixed(1);
    console.log(
      `${path.basename(suite.root)}: ${faulty} of ${results.length} bundles differ or warn; ` +
        `${sum('passing')} tests pass and ${sum('failing')} fail without the plugin; ${saved}% of the text is dropped`,
    );
    if (faulty > 0 || results.length === 0) process.exitCode = 1;
  }
  if (!process.exitCode) fs.rmSync(scratch, { recursive: true });
});
