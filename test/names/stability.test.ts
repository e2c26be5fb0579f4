import { expect, test } from 'vitest';
import { defaultNameSettings, type NamesMode } from '../../src/name-settings.ts';
import { defaultLimits, type Limits } from '../../src/policy/limits.ts';
import { shake, type Shaken } from '../../src/shake.ts';
import { chunkOf } from '../support/text.ts';

const range = Array.from({ length: 40 }, (_, index) => index);

// Each class's constructor is a run of the read of its own, and only the odd classes' names are compared.
const PROGRAM = `class Base { constructor() { this.kind = new.target.name; } unused() {} }
  ${range.map((index) => `class Kind${index} extends Base {}`).join('\n')}
  const pass = (text) => [text].concat(text).join();
  console.log(${range.map((index) => (index % 2 ? `pass(new Kind${index}().kind) === process.title` : `new Kind${index}().kind`)).join()});`;

function run(mode: NamesMode, limits: Partial<Limits> = {}): Shaken {
  const settings = {
    mode: 'remove',
    strict: false,
    limits: { ...defaultLimits, ...limits },
    trapMessage: () => '',
    names: { ...defaultNameSettings, mode },
  } as const;
  return shake({ format: 'es', chunks: [chunkOf(PROGRAM)] }, settings);
}

test('each run of a read is followed by itself, in any order of work', () => {
  const odd = range
    .filter((index) => index % 2)
    .map((index) => `Kind${index}`)
    .sort();
  expect(run('pin').names.pinned).toEqual(odd);
  expect(run('pin', { reorder: (batch) => void batch.reverse() }).names.pinned).toEqual(odd);
});

test('no package pays for the way that a name takes', () => {
  const workOf = ({ findings }: Shaken): number => findings.result.packages.find(({ name }) => name === '')!.work;
  const budget = Math.ceil(1.05 * workOf(run('off')));
  const followed = run('pin', { budgetOf: (name) => (name === '' ? budget : Infinity) });
  expect([followed.findings.result.packages.some(({ isOpaque }) => isOpaque), followed.droppedMembers]).toEqual([
    false,
    run('off').droppedMembers,
  ]);
});
