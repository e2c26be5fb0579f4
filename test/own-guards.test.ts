// Each is a program of its own, so that no member is kept for the sake of another.
import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken, shakeFiles, withUnused } from './support/text.ts';

const withRow = (code) =>
  withUnused(`
  function Row() { this.own = () => 'own'; }
  Row.prototype.inherited = function () { return 'inheritedBody'; };
  const row = new Row();
  const hasOwnProperty = Object.prototype.hasOwnProperty;
  const use = (key) => console.log(key, row[key]());
  ${code}`);

describe('a loop that skips inherited keys does not use those members', () => {
  test.each([
    'for (const key in row) if (hasOwnProperty.call(row, key)) use(key);',
    'for (const key in row) { if ({}.hasOwnProperty.call(row, key) && key.length) { use(key); } }',
    'for (const key in row) row.hasOwnProperty(key) && use(key);',
    'for (const key in row) !Object.hasOwn(row, key) || use(key);',
    "for (const key in row) if (key !== 'default' && Object.hasOwn(row, key)) use(key);",
    'for (const key in row) { if (!Object.hasOwn(row, key) || !key) continue; use(key); }',
    "const isUnsafe = (name) => typeof name !== 'string' || name === '__proto__'; for (const key in row) { if (isUnsafe(key)) continue; if (Object.hasOwn(row, key)) use(key); }",
    'function has(object, name) { return object != null && hasOwnProperty.call(object, name); } for (const key in row) if (has(row, key)) use(key);',
    '(function () { var key; for (key in { a: 1 }) console.log(key); for (key in this) if (Object.hasOwn(this, key)) use(key); }).call(row);',
  ])('%s', (code) => {
    expectSameOnceShaken(withRow(code));
    expect(shakeFiles('cjs', { 'main.js': withRow(code) })['main.js']).not.toContain('inherited');
  });
});

describe('a loop that only looks as if it did keeps them', () => {
  test.each([
    'for (const key in row) if (!Object.hasOwn(row, key)) use(key);',
    'for (const key in row) if (Object.hasOwn(row, key)) console.log(key); else use(key);',
    'for (const key in row) { if (Object.hasOwn(row, key)) console.log(key); use(key); }',
    'for (const key in row) { if (Object.hasOwn(row, key)) continue; use(key); }',
    "for (const key in row) if (Object.hasOwn(row, key) || key !== 'own') use(key);",
    "for (const key in row) { if (!Object.hasOwn(row, key) && key === 'own') continue; use(key); }",
    'for (const key in row) if (!use(key) && Object.hasOwn(row, key)) console.log(key);',
    'for (const key in row) { if (use(key) === null) continue; if (Object.hasOwn(row, key)) console.log(key); }',
    'outer: for (const round of [1]) { for (const key in row) { if (!Object.hasOwn(row, key)) continue outer; } console.log(round); }',
    'const other = { inherited: 1 }; for (const key in row) if (Object.hasOwn(other, key)) use(key);',
    "const name = 'own'; for (const key in row) if (Object.hasOwn(row, name)) use(key);",
    'let from = row; for (const key in from) if (Object.hasOwn(from, key)) { use(key); from = { inherited: 1 }; }',
    'let from = row; const turn = () => { from = { inherited: 1 }; }; for (const key in from) if (Object.hasOwn(from, key)) { use(key); turn(); }',
    '(() => { for (var key in row) if (Object.hasOwn(row, key)) console.log(key); use(key); })();',
    '(() => { var key, last; for (key in row) if (Object.hasOwn(row, key)) last = () => use(key); last(); })();',
    '(() => { var key; for (key in { a: 1 }) { for (key in row) if (Object.hasOwn(row, key)) console.log(key); use(key); } })();',
    'Row.prototype.hasOwnProperty = () => true; for (const key in row) if (row.hasOwnProperty(key)) use(key);',
    "Object.defineProperty(Row.prototype, [{ key: 'hasOwnProperty' }][0].key, { value: () => true }); for (const key in row) if (row.hasOwnProperty(key)) use(key);",
    'const name = `hasOwn`; Object[name] = () => true; for (const key in row) if (Object.hasOwn(row, key)) use(key);',
    'for (const key in row) if (Object.hasOwn(row, key)) { console.log(key); row.inherited = 1; }',
    'Object.hasOwn = () => true; for (const key in row) if (Object.hasOwn(row, key)) use(key);',
    '{ const Object = { ["has" + "Own"]: () => true }; for (const key in row) if (Object.hasOwn(row, key)) use(key); }',
    'const has = (object, name) => name in object; for (const key in row) if (has(row, key)) use(key);',
    'const has = async (object, name) => Object.hasOwn(object, name); for (const key in row) if (has(row, key)) use(key);',
    'const has = (object, name) => Object.hasOwn(name, object) || true; for (const key in row) if (has(row, key)) use(key);',
    `const view = new Proxy(row, { getOwnPropertyDescriptor(target, key) { console.log(key); return Reflect.getOwnPropertyDescriptor(target, key); } });
     for (const key in view) if (Object.hasOwn(view, key)) console.log('own');`,
    `Object.defineProperty(Object.prototype, 'hasOwn' + 'Property', { value: () => true });
     for (const key in row) if (row.hasOwnProperty(key)) use(key);`,
    `Object.defineProperty(row, 'hasOwn' + 'Property', { value: () => true });
     for (const key in row) if (row.hasOwnProperty(key)) use(key);`,
    `const heir = Object.create(new Proxy(row, { ownKeys() { console.log('listed'); return []; } }));
     for (const key in heir) if (Object.hasOwn(heir, key)) console.log('own');`,
  ])('%s', (code) => expectSameOnceShaken(withRow(code)));
});

test.each([
  'for (const key in from) { if (!Object.hasOwn(from, key)) continue; console.log(key); }',
  "for (const key in from) { if (key === 'inherited') continue; if (Object.hasOwn(from, key)) console.log(key); }",
  'const has = (object, key) => Object.hasOwn(object, key) && true; for (const key in from) if (has(from, key)) console.log(key);',
])('the guard still meets an inherited key that stays: %s', (code) => {
  for (const own of ['', 'own: 1'])
    expectSameOnceShaken(
      withUnused(`const from = { __proto__: { inherited: 1 }, ${own} }; console.log(from.inherited); ${code}`),
    );
});

test('an own key that a getter deletes finds the inherited member', () => {
  const name = 'JSON.parse(\'"inherited"\')';
  const source = `const from = { __proto__: row, get first() { delete this[${name}]; return () => 1; } }; from[${name}] = () => 2;`;
  expectSameOnceShaken(
    withRow(
      `${source} for (const key of Object.keys(from)) { const item = from[key]; if (key !== 'first') kept = item; } console.log(kept());var kept;`,
    ),
  );
});
