import vm from 'node:vm';

/** What a test prints in a new realm. It runs inside a strict function, which scopes its variables as a module would. */
export function outcomeOf(code, timeout) {
  const printed = [];
  try {
    vm.runInNewContext(
      `(function () { 'use strict';\n${code}\n})()`,
      { print: (line) => printed.push(line) },
      { timeout, microtaskMode: 'afterEvaluate' },
    );
  } catch (error) {
    printed.push(`threw ${String(error?.message).slice(0, 160)}`);
  }
  return printed.join(' | ');
}

const PASSES = ['ended', 'started | Test262:AsyncTestComplete', 'Test262:AsyncTestComplete | started'];

export const isPass = (outcome) => PASSES.includes(outcome);
