import { expect, test } from 'vitest';
import { considerHaste } from '../src/flow/haste.ts';
import { defaultLimits } from '../src/policy/limits.ts';
import { Regions } from '../src/flow/region.ts';

const LENGTH = 200_000;
const OPERATIONS = 10_000;

/** Whether a package makes haste that has taken so many steps per rule, past its free ones. */
function makesHaste({ stepsPerRule = 5, plain = 0, functions = 0, containers = 0, lost = 0, length = LENGTH }) {
  const regions = new Regions([{ code: ' '.repeat(length), modules: [{ id: '/node_modules/library/index.js', start: 0, end: length }] }]);
  const steps = 50_000 + stepsPerRule * OPERATIONS;
  const region = Object.assign(regions.byName.get('library'), { steps, operations: OPERATIONS, objects: 1000, lost, largestCrowds: [plain, functions, containers] });
  considerHaste({ steps, limits: defaultLimits, regions });
  return region.isInHaste;
}

test.each([
  ['a small crowd of arrays', { containers: 42, stepsPerRule: 21 }],
  ['one object in the crowd of another package', { plain: 1, lost: 110, stepsPerRule: 15 }],
  ['a large crowd that costs little', { plain: 125, stepsPerRule: 11 }],
  ['very much code and a small crowd', { length: 700_000, plain: 45, functions: 33, stepsPerRule: 11 }],
  ['very much code, a large crowd and few steps so far', { length: 700_000, containers: 80, stepsPerRule: 0 }],
])('a package with %s is followed on', (_, signs) => {
  expect(makesHaste(signs)).toBe(false);
});

test.each([
  ['a large crowd that costs much', { containers: 70, stepsPerRule: 14 }],
  ['a large crowd of functions', { functions: 90 }],
  ['a crowd in each family', { plain: 33, functions: 33, containers: 33 }],
  ['a third of its objects lost', { lost: 333 }],
  ['no crowd, but very many steps per rule', { stepsPerRule: 27 }],
  ['very much code and a large crowd', { length: 700_000, plain: 80, stepsPerRule: 11 }],
])('a package with %s makes haste', (_, signs) => {
  expect(makesHaste(signs)).toBe(true);
});
