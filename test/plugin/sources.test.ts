import { describe, expect, test, vi } from 'vitest';
import { Sources } from '../../src/source/sources.ts';
import { findModules } from '../../src/plugin/spans.ts';
import { rendered } from './places.ts';

describe('source places', () => {
  test('types, comments, renames and dropped neighbours do not mislead', () => {
    const source = [
      `import { tax } from './tax'; // total() is below`,
      `class Dropped { total() { return sum(1); } }`,
      `export class Cart<Item> {`,
      `  total(): number {`,
      `    const net: number = sum<Item>(1);`,
      `    return net * tax;`,
      `  }`,
      `}`,
    ].join('\r\n');
    const { sources, placeOf } = rendered(
      `\uFEFF${source}`,
      'var Cart$1 = class { total() { const net = sum$1(1); return net * tax$2; } };',
    );
    expect(sources.locate(placeOf('total'), 'total')).toEqual({ file: 'src/cart.ts', line: 4, column: 3 });
    expect(sources.locate(placeOf('sum'))).toMatchObject({ line: 5, column: 25 });
    expect(sources.locate(placeOf('tax'))).toMatchObject({ line: 6, column: 18 });
  });

  test("a member's name leads through a compiled enum and a moved field", () => {
    const source =
      'enum Size {\n  Small,\n  Large,\n}\nclass Cart {\n  static limit = 9;\n  add() { return Cart.limit; }\n}';
    const code = `var Size = ((Size2) => { Size2[Size2["Small"] = 0] = "Small"; Size2[Size2["Large"] = 1] = "Large"; return Size2; })({});
      class Cart { add() { return Cart.limit; } } __publicField(Cart, "limit", 9);`;
    const { sources, placeOf } = rendered(source, code);
    expect(['Small', 'Large', 'limit'].map((name) => sources.locate(placeOf(name), name).line)).toEqual([2, 3, 6]);
  });

  test('a large module is aligned to the line, also where it repeats itself', () => {
    const classes = Array.from(
      { length: 3000 },
      (_, index) => `class C${index} {\n  run(a: number) { return a; }\n}\n`,
    );
    const table = `const table = [\n${'[0, 1],\n'.repeat(20_000)}];`;
    const code = classes
      .filter((_, index) => index % 3 === 0)
      .join('')
      .replaceAll(': number', '');
    const { sources, placeOf } = rendered(classes.join('') + table, code + table);
    expect(sources.locate(placeOf('run')).line).toBe(2997 * 3 + 2);
    expect(sources.locate(placeOf('[0, 1]')).line).toBe(9000 + 20_001);
  });

  test('a module is read once, when first asked about, and may have no source', () => {
    const read = vi.fn(() => undefined);
    const sources = new Sources('/app', read);
    expect(read).not.toHaveBeenCalled();
    const place = rendered('a; b;').placeOf('b');
    expect([sources.locate(place), sources.locate(place)]).toEqual([{ file: 'src/cart.ts' }, { file: 'src/cart.ts' }]);
    expect(read).toHaveBeenCalledOnce();
    expect(sources.locate({ ...place, offset: 99 })).toEqual({ file: 'main.js' });
  });
});

describe('module spans', () => {
  const modules = [
    { id: 'first', code: 'const first = 1;' },
    { id: 'style', code: '' },
    { id: 'logo', code: 'function showLogo() { draw("__ASSET__"); init(); }' },
    { id: 'icon', code: 'function showIcon() { draw("__ASSET__"); }' },
    { id: 'last', code: 'init();' },
  ];
  const texts = modules.map(({ code }) => code.replace('__ASSET__', '/a.png')).filter(Boolean);
  const code = `import './x.js';\n${texts.join('\n\n')}\nexport { first };`;

  test('modules that an earlier plugin rewrote are found by their ends', () => {
    const { spans, rewritten } = findModules(code, modules);
    expect(spans.map(({ start, end }) => code.slice(start, end))).toEqual(texts);
    expect(rewritten).toEqual(['logo', 'icon']);
  });

  test('an excluded module that cannot be found claims all the text that it could be in', () => {
    const minified = 'const a=1;function b(){}function c(){}';
    expect(findModules(minified, modules, (id) => id === 'icon').spans).toEqual([
      { id: 'icon', start: 0, end: minified.length },
    ]);
  });
});
