// Reads tests from a checkout of test262.
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../evidence/command.js';

/** Tests that need a host object, sloppy mode, other modules, source text or a parse error. */
const NOT_APPLICABLE =
  /\$262|\bnegative:|flags:.*\b(noStrict|raw|module|CanBlock\w+)\b|\bimport\b|nativeFunctionMatcher/;

/** Paths under `test/`, with forward slashes, in a fixed order. */
export function listTests(checkout, paths) {
  const names = paths.flatMap((start) => {
    const place = path.join(checkout, 'test', start);
    if (!fs.existsSync(place)) throw new UsageError(`There is no ${place}.`);
    return fs.statSync(place).isFile()
      ? [start]
      : fs.readdirSync(place, { recursive: true }).map((name) => path.join(start, name));
  });
  return names
    .filter((name) => name.endsWith('.js') && !name.includes('_FIXTURE'))
    .map((name) => name.replaceAll('\\', '/'))
    .toSorted();
}

/** A list in the test's front matter, spelled `key: [a, b]` or with a dash to a line. */
function listed(source, key) {
  const [, inline, dashed] = source.match(new RegExp(`^${key}:(?: *\\[([^\\]]*)\\]|((?:\\s+- .*)+))`, 'm')) ?? [];
  return (inline ?? dashed)?.match(/\w[\w./-]*/g) ?? [];
}

const harnessFiles = new Map();

function readHarness(checkout, name) {
  const file = path.join(checkout, 'harness', name);
  if (!harnessFiles.has(file)) harnessFiles.set(file, fs.readFileSync(file, 'utf8'));
  return harnessFiles.get(file);
}

/** The test and its harness as one module, so that the harness is shaken too. Nothing, if the test does not apply. */
export function readTest(checkout, name) {
  const source = fs.readFileSync(path.join(checkout, 'test', name), 'utf8');
  if (NOT_APPLICABLE.test(source)) return undefined;
  const isAsync = listed(source, 'flags').includes('async');
  const includes = ['assert.js', 'sta.js', ...(isAsync ? ['doneprintHandle.js'] : []), ...listed(source, 'includes')];
  return [
    ...includes.map((include) => readHarness(checkout, include)),
    source,
    `;print("${isAsync ? 'started' : 'ended'}");`,
  ].join('\n');
}

/** The tests that may fail, since they break a standing assumption. */
export function readExceptions() {
  const lines = fs.readFileSync(new URL('exceptions.txt', import.meta.url), 'utf8').split(/\r?\n/);
  return new Set(lines.filter((line) => line && !line.startsWith('#')));
}
