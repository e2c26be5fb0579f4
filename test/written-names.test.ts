import { expect, test } from 'vitest';
import { forEachChild } from '../src/syntax/ast.ts';
import { Program } from '../src/syntax/program.ts';
import { namesWrittenTo } from '../src/syntax/written-names.ts';

/** What is written to the `Base.prototype` in the code. */
function namesIn(code) {
  const [chunk] = new Program({ format: 'es', chunks: [{ fileName: 'main.js', code, isEntry: true, publicExports: [], modules: [] }] }).chunks;
  let read;
  const visit = (node) => (code.slice(node.start, node.end) === 'Base.prototype' ? (read = node) : forEachChild(node, visit));
  visit(chunk.ast);
  return namesWrittenTo(read, chunk.routine)?.map(({ name, mayBeAccessor }) => (mayBeAccessor ? `accessor ${name}` : name));
}

test.each([
  ['if (Base.prototype) run();', []],
  ['use(Base.prototype?.render);', []],
  ['use(Base.prototype && 1);', []],
  ['use(Reflect.ownKeys(Base.prototype));', []],
  ['use({}.hasOwnProperty.call(Base.prototype, key));', []],
  ['use(Object.prototype.isPrototypeOf.call(Base.prototype, heir));', []],
  ['const isRecord = (value) => !Array.isArray(value) && !(value instanceof Date); use(isRecord(Base.prototype));', []],
  ['Base.prototype.kind = 1;', ['kind']],
  ['let shared; shared = flag ? Base.prototype : {}; shared.kind = 1; later(() => shared.size++);', ['kind', 'size']],
  ['function mark(first, target) { target.kind = 1; } mark(0, Base.prototype);', ['kind']],
  ['Object.defineProperty(Base.prototype, "size", descriptor).kind = 1;', ['accessor size', 'kind']],
])('%s writes %j', (code, names) => {
  expect(namesIn(code)).toEqual(names);
});

test.each([
  'Base.prototype[key] = 1;',
  'Base.prototype.__proto__ = parent;',
  'Base.prototype.constructor.kind = 1;',
  'Base.prototype.install();',
  '(Base.prototype?.install)();',
  'Base.prototype.install``;',
  'use(Base.prototype);',
  'use(Base.prototype || 1);',
  'use(shared = Base.prototype);',
  'holder.shared = Base.prototype;',
  'export const shared = Base.prototype;',
  'const shared = Base.prototype; eval(text);',
  'const same = (value) => value; same(Base.prototype).kind = 1;',
  'function mark(target) { arguments[0].kind = 1; } mark(Base.prototype);',
  'function mark(first, target) { target.kind = 1; } mark(...none, Base.prototype);',
  'own.isArray(Base.prototype);',
  'class Date {} Base.prototype instanceof Date;',
  'Object.setPrototypeOf(Base.prototype, parent);',
  'use(Object.create(Base.prototype));',
  'own.isPrototypeOf(Base.prototype);',
  'own.toString.call(Base.prototype);',
  'Object.defineProperty(Base.prototype, key, descriptor);',
  'use(Object.defineProperty(Base.prototype, "size", descriptor));',
  'class Marker { static [Symbol.hasInstance](value) { value.kind = 1; } } Base.prototype instanceof Marker;',
])('%s may write anything', (code) => {
  expect(namesIn(code)).toBeUndefined();
});
