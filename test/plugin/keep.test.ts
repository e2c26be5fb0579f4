import { describe, expect, test } from 'vitest';
import { KeepList, trapMessage } from '../../src/pipeline/keep.ts';
import { readOptions, type Pattern } from '../../src/pipeline/options.ts';
import { Marks } from '../../src/source/marks.ts';
import { MODULE_ID, rendered } from './places.ts';

/** Which of the members, each written `Owner.name` as the chunk spells it, are kept. */
function kept(source: string, members: string, entries: readonly Pattern[] = []): string {
  const { sources, placeOf } = rendered(source);
  const list = new KeepList(entries, {
    sources,
    marks: new Map([[MODULE_ID, new Marks(source)]]),
    rewrittenIn: () => [],
  });
  const isKept = (label: string): boolean => {
    const [owner, name] = label.split('.');
    return list.has({ owner, name, place: placeOf(name.replace('@@', '[Symbol.')) });
  };
  return members.split(' ').filter(isKept).join(' ');
}

describe('keep entries', () => {
  const source = 'class Cart { total() {} clear() {} } class Vector3 { clear() {} } class Vector { total() {} }';
  test.each<[Pattern, string]>([
    ['Cart.total', 'Cart$1.total _Cart.total Cart2.total'],
    ['Cart.*', 'Cart$1.total _Cart.total Cart2.total Cart$a.clear'],
    ['*.clear', 'Cart$a.clear Vector3.clear .clear'],
    ['Vector.*', ''],
    [/^(Cart|Vector\d)\.c/g, 'Cart$a.clear Vector3.clear'],
  ])('%s goes by the names in the source', (entry, expected) => {
    expect(kept(source, 'Cart$1.total _Cart.total Cart2.total Cart$a.clear Vector3.clear .clear', [entry])).toBe(
      expected,
    );
  });
});

describe('@keep', () => {
  const other = 'class B { a() {} b() {} }';
  test.each([
    ['class A { /** @keep */ a() {} b() {} }', 'A.a'],
    ['class A { /**\n * Why.\n * @keep\n */\n public static async *a<T>(): T {} b() {} }', 'A.a'],
    ['class A extends B { /** @keep */ @log.it({ b: 1 }) @bound get a() {} b() {} }', 'A.a'],
    [`class A { b() { return ['{', /[{]/, \`\${1} {\`]; } /** @keep */ 'a'() {} }`, 'A.a'],
    ['const A = class Inner { /** @keep */ a = 1; b = 2 }', 'A.a'],
    ['const A: Api = { /** @keep */ a: 1, b: 2 };', 'A.a'],
    ['enum A { /** @keep */ a, b }', 'A.a'],
    ['/** @keep */ export abstract class A<T extends { x: 1 }> extends B { a() {} b() {} }', 'A.a A.b'],
    ['/** @keep */ export const enum A { a, b }', 'A.a A.b'],
    ['@sealed /** @keep */ class A { a() {} b() {} }', 'A.a A.b'],
    ['/** @keep */ const A = { a: 1, b: 2 };', 'A.a A.b'],
    ['/** @keep */ function A() {} A.prototype.a = A.prototype.b = f;', 'A.a A.b'],
    ['class A { /** @keeper */ a() {} b() { return "@keep"; } }', ''],
  ])('%s', (source, expected) => {
    expect(kept(`${source}\n${other}`, 'A.a A.b B.a B.b')).toBe(expected);
  });

  test.each([
    ['function A() {} /** @keep */ A.prototype.a = f; A.prototype.b = f;', 'A.a A.b', 'A.a'],
    [`function A() {} /** @keep */ A.prototype['a'] = f; A.prototype.b = f;`, 'A.a A.b', 'A.a'],
    ['class A { constructor() { /** @keep */ this.a = 1; this.b = 2; } }', 'A.a A.b', 'A.a'],
    ['class A { constructor(/** @keep */ private a: number, private b: number) {} }', 'A.a A.b', 'A.a'],
    ['class A { /** @keep */ get() {} set() {} }', 'A.get A.set', 'A.get'],
    ['class A { /** @keep */ [Symbol.iterator]() {} b() {} }', 'A.@@iterator A.b', 'A.@@iterator'],
    ['/** @keep */ export default class { a() {} }\nclass B { b() {} }', 'cart_default.a B.b', 'cart_default.a'],
    ['/** @keep */ export default { a() {} };', 'cart.a', 'cart.a'],
    ['register({ /** @keep */ a() {}, b() {} });', '.a .b', '.a'],
    ['const A = { inner: { /** @keep */ a() {} } };', 'A.a inner.a', 'A.a inner.a'],
    ['class A { a() {} } /** @keep */', 'A.a', ''],
  ])('%s', (source, members, expected) => {
    expect(kept(source, members)).toBe(expected);
  });
});

test.each([
  ['Cart$1', 'total', 'Cart.total', "'Cart.total'"],
  ['', 'total', 'total', "'*.total'"],
  ['Cart', 'a*b', 'Cart.a*b', '/^Cart\\.a\\*b$/'],
])('the trap for %j.%s names an entry that keeps it', (owner, name, label, entry) => {
  const source = `class Cart {\n  total() {} 'a*b'() {}\n}`;
  const { sources, placeOf } = rendered(source);
  const place = placeOf(name);
  expect(trapMessage(sources, place, { owner, name, place })).toBe(
    `enum-shake dropped ${label} (src/cart.ts:2), but it was used. Add ${entry} to the "keep" option.`,
  );
  const { keep } = readOptions(
    { keep: [entry.startsWith('/') ? new RegExp(entry.slice(1, -1)) : entry.slice(1, -1)] },
    undefined,
  );
  expect(kept(source, `${owner}.${name}`, keep)).toBe(`${owner}.${name}`);
});
