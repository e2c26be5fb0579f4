// Each is a program of its own, so that no branch is kept for the sake of another.
import { describe, test } from 'vitest';
import { expectSameChunksOnceShaken, withUnused } from '../support/text.ts';

const check = (code) => expectSameChunksOnceShaken('es', { 'main.js': withUnused(code) });
const branchOn = (condition) => `if (${condition}) console.log('yes'); else console.log('no');`;

describe('what is stored in process.env is read by others', () => {
  const child = `import { execFileSync } from 'node:child_process';
    const printInChild = () => console.log(execFileSync(process.execPath, ['-p', 'process.env.SHAKEN'], { encoding: 'utf8' }));`;
  test.each([
    "process.env.TZ = 'Asia/Tokyo'; console.log(new Date(0).getHours());",
    "Object.assign(process.env, { SHAKEN: 'copied' }); printInChild();",
    "class Port { toString() { return '80'; } } process.env.SHAKEN = new Port(); printInChild();",
    "process.env.SHAKEN = 'set'; delete process.env.SHAKEN; printInChild();",
    `for (const target of [process.env, ${'{}, '.repeat(40)}]) target.SHAKEN = 'among many'; printInChild();`,
  ])('%s', (code) => check(`${child}\n${code}`));
});

describe("the program's listeners of the process use what was thrown", () => {
  test.each([
    "process.on('exit', () => {}).on('unhandledRejection', report); Promise.reject(new Failure());",
    'process.setUncaughtExceptionCaptureCallback(report); setTimeout(() => { throw new Failure(); });',
  ])('%s', (code) =>
    check(
      `class Failure { describe() { return 'failed'; } } const report = (error) => console.log(error.describe()); ${code}`,
    ),
  );
});

describe('a Buffer has all its methods', () => {
  test.each([
    `class Reader { readUInt8(bytes) { return bytes.readUInt8(0); } } ${branchOn("new Reader().readUInt8(Buffer.from('a'))")}`,
    `for (const value of [Buffer.from('abcd'), {}]) { ${branchOn("typeof value.readFloatLE === 'function'")} }`,
    branchOn("Buffer.from('ab')[Date.now() ? 'readUInt16LE' : 'readUInt16BE'](0)"),
    branchOn("'allocUnsafeSlow' in Buffer"),
    "const copy = {}; for (const key in Buffer) copy[key] = Buffer[key]; console.log(copy.from('a').length);",
  ])('%s', check);
});

describe("the program's own hook makes each stack", () => {
  test.each([
    `let frames; Error.prepareStackTrace = (_, found) => (frames = found); new Error().stack; ${branchOn('frames')}`,
    `let frames; Error.prepareStackTrace = (_, found) => (frames = found); const holder = {}; Error.captureStackTrace(holder); holder.stack; ${branchOn('frames')}`,
    `Error.prepareStackTrace = (_, frames) => frames; ${branchOn('Array.isArray(new Error().stack)')}`,
    "class Failure extends Error { describe() { return 'failed'; } } Error.prepareStackTrace = (error) => error.describe(); console.log(new Failure().stack);",
  ])('%s', check);
});

describe('a bigint is no number', () => {
  test.each([
    'const format = (value) => (value.toFixed ? value.toFixed(2) : value.toString()); console.log(format(1.5), format(10n));',
    "try { const unread = new DataView(new ArrayBuffer(8)).getBigInt64(0) + 1; console.log('added'); } catch { console.log('thrown'); }",
  ])('%s', check);
});

describe('formatting uses its arguments', () => {
  test.each([
    "console.log(new Uint8Array([1]).toLocaleString('en', { style: 'percent' }));",
    "class Names { *[Symbol.iterator]() { yield 'a'; } } console.log(new Intl.ListFormat('en').formatToParts(new Names()).length);",
  ])('%s', check);
});

test.each(['Intl', 'console', 'globalThis'])('%s has a tag', (name) => check(branchOn(`${name}[Symbol.toStringTag]`)));

test('the process gives what is listed', () =>
  check(
    [
      ...['version', 'platform', 'arch', 'title', 'execPath', 'cwd()'].map(
        (use) => `typeof process.${use} === 'string'`,
      ),
      ...['pid', 'uptime()', 'getuid()', 'umask()', 'memoryUsage().rss'].map(
        (use) => `typeof process.${use} === 'number'`,
      ),
      'Array.isArray(process.execArgv)',
      "process.once('exit', () => {}) === process",
      'process.stdout.writable',
    ]
      .map(branchOn)
      .join('\n'),
  ));
