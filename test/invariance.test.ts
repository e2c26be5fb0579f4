// The edits depend on the program alone: not on its whitespace or comments, nor on the order in which the work is done.
import { describe, expect, test } from 'vitest';
import { prepareApp } from '../playground/tools/apps.js';
import { buildApp } from '../playground/tools/build.js';
import { captureChunks } from '../scripts/bench/capture.js';
import { ALL_OPAQUE, budgetsCutBy, randomFrom, shuffledBy } from '../scripts/evidence/limits.js';
import { bundleOf, shakeBundle } from '../scripts/evidence/shake-files.js';
import { defaultLimits } from '../src/policy/limits.ts';
import { shake } from '../src/shake.ts';
import type { Bundle } from '../src/syntax/bundle.ts';
import { programOf, scenes } from './generated/arbitrary.js';
import { makeProject } from './plugin/project.ts';
import { canonical, respell } from './support/respell.ts';

/** Set these to try more programs, or others. */
const COUNT = Number(process.env.PROGRAMS ?? 60);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);

const FILLERS = [' ', '\t', '    ', ' /* ; , } */ ', ' /* function unused() { return this.prototype[key]; } */ '];

function padding(seed) {
  const random = randomFrom(seed);
  return (endsLine) => FILLERS[Math.floor(random() * FILLERS.length)] + (endsLine ? "// it's eval(x) {\r\n\n\t" : '');
}

/** Each gives a bundle and limits that must lead to the same edits. */
const changes = {
  'without indentation or comments': (bundle) => [
    respell(bundle, (endsLine, wasEmpty) => (endsLine ? '\n' : wasEmpty ? '' : ' ')),
    {},
  ],
  'with space and comments between all tokens': (bundle, seed) => [respell(bundle, padding(seed)), {}],
  'with the work reversed': (bundle) => [bundle, { reorder: (batch) => batch.reverse() }],
  'with the work shuffled': (bundle, seed) => [bundle, shuffledBy(seed)],
};

function editsOf(bundle: Bundle, limits) {
  const files = shakeBundle({ shake, defaultLimits }, bundle, { limits });
  return Object.entries(files).flatMap(([name, code]) => [name, ...canonical(code, bundle.format).split('\n')]);
}

/** The first difference that each change makes. */
function differences(bundle: Bundle, limits, seed): string[] {
  const expected = editsOf(bundle, limits);
  return Object.entries(changes).flatMap(([name, change]) => {
    const [changed, moreLimits] = change(bundle, seed);
    const actual = editsOf(changed, { ...limits, ...moreLimits });
    const at = [...expected, undefined].findIndex((line, index) => line !== actual[index]);
    const excerpt = (lines): string => lines.slice(Math.max(0, at - 1), at + 2).join('');
    return at < 0 ? [] : [`${seed}, ${name}: ${excerpt(actual)}  in place of  ${excerpt(expected)}`];
  });
}

describe(`${COUNT} generated programs get the same edits`, () => {
  const seeds = Array.from({ length: COUNT }, (_, index) => FIRST_SEED + index);

  test.each([
    ['followed', () => ({})],
    ['opaque', () => ALL_OPAQUE],
    ['with budgets that run out', budgetsCutBy],
  ])('%s', (_name, limitsOf) => {
    expect(seeds.flatMap((seed) => differences(bundleOf(programOf(scenes, seed), 300), limitsOf(seed), seed))).toEqual(
      [],
    );
  });
});

// React passes its budget.
test.each(['decimal-invoice', 'luxon-agenda', 'react-todos'])('%s gets the same edits', async (app) => {
  const chunks = [];
  await buildApp(prepareApp(app), makeProject({}), [captureChunks(chunks)]);
  expect(differences({ format: 'es', chunks }, {}, app)).toEqual([]);
});
