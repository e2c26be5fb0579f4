// Bundlers reprint and inline enums, so these programs go to `shake()` as text.
import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken, shakeFiles, withUnused } from './support/text.ts';

const FILL = '(function (E) { E[E["Low"] = 0] = "Low"; return E; })';

describe('an enum whose own variable is unused', () => {
  test('stays if it is assigned to another one too', () => {
    expectSameOnceShaken(
      withUnused(`var Level, Alias; ${FILL}(Level || (Level = Alias = {})); console.log(Alias[0]);`),
    );
  });

  test.each([
    ['a statement', `var Level; ${FILL}(Level || (Level = {}));`],
    ['a statement after a let', `let Level; ${FILL}(Level || (Level = {}));`],
    ['a declaration', `var Level = ${FILL}(Level || {});`],
    [
      'a lazy initializer',
      `var Level; function init() { Level = ${FILL}(Level || {}); console.log(1); } init(); init();`,
    ],
    ['a call without effects', `function make() { var Level = ${FILL}(Level || {}); return Level; } make();`],
  ])('goes from %s', (_name, code) => expect(shakeFiles('cjs', { 'main.js': code })['main.js']).not.toContain('Low'));
});

describe('an enum that is filled again gets its members back', () => {
  test.each([
    [
      'through a parameter',
      `function fill(Level) { ${FILL}(Level || (Level = {})); return Level; } const level = fill(); delete level.Low; fill(level);`,
    ],
    [
      'through an outer variable',
      `var level; function fill() { return ${FILL}(level || {}); } level = fill(); level.Low = 5; fill();`,
    ],
  ])('%s', (_name, code) => expectSameOnceShaken(withUnused(`${code} console.log(level.Low);`)));
});

test.each(['1e999', '-1e999'])('a member that is %s is not inlined as a name', (value) => {
  expectSameOnceShaken(
    withUnused(
      `var Limit = ((e) => (e[e.None = ${value}] = "None", e))(Limit || {}); console.log(((Infinity) => Limit.None)(1));`,
    ),
  );
});
