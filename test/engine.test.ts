import v8 from 'node:v8';
import { expect, onTestFinished, test } from 'vitest';
import { withLessInlining } from '../src/plugin/engine.ts';

// The tag is a hash of V8's flags.
const flags = v8.cachedDataVersionTag;

test("V8's flags are as before once the work has ended or failed", () => {
  const before = flags();
  expect(withLessInlining(() => 'done')).toBe('done');
  expect(flags()).toBe(before);
  expect(() => withLessInlining(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(flags()).toBe(before);
});

test.runIf(Number.parseInt(process.versions.node) <= 24)('the work runs under other flags', () => {
  expect(withLessInlining(flags)).not.toBe(flags());
});

test("the user's own choice of inlining stays", () => {
  process.execArgv.push('--max_inlined_bytecode_size_cumulative=2000');
  onTestFinished(() => void process.execArgv.pop());
  expect(withLessInlining(flags)).toBe(flags());
});
