// A type is `{ name }`, `{ union: Type[] }`, `{ generic, of: Type[] }` or `{ callback: Signature }`.
import { parse } from 'webidl2';

export const words = (text) => text.trim().split(/\s+/);

export const named = (name) => ({ name });
export const unionOf = (...union) => ({ union });
export const sequenceOf = (element) => ({ generic: 'sequence', of: [element] });

export function fromSyntax(node) {
  let type;
  if (node.union) type = unionOf(...node.idlType.map(fromSyntax));
  else if (node.generic) type = { generic: node.generic, of: node.idlType.map(fromSyntax) };
  else type = named(node.idlType);
  return node.nullable ? unionOf(type, named('Null')) : type;
}

export const parseType = (text) => fromSyntax(parse(`typedef ${text} Parsed;`)[0].idlType);

/** The named and generic types that `types` can be, with unions and typedefs opened, by a key that identifies each. */
export function alternatives(model, types, overrides = new Map()) {
  const found = new Map();
  const opened = new Set();
  const visit = (type) => {
    if (type.union) type.union.forEach(visit);
    else if (!model.typedefs.has(type.name)) found.set(JSON.stringify(type), type);
    else if (!opened.has(type.name)) {
      opened.add(type.name);
      visit(overrides.get(type.name) ?? model.typedefs.get(type.name));
    }
  };
  types.forEach(visit);
  return found;
}

// The same bits as `Gives` in src/models/web-types.ts, which Node 20 cannot import.
export const Gives = {
  undefined: 1,
  null: 2,
  boolean: 4,
  number: 8,
  string: 16,
  bigint: 32,
  cloned: 64,
  buffer: 128,
  window: 256,
  data: 512,
  held: 1024,
  foreign: 2048,
  thrown: 4096,
  chunk: 8192,
  event: 16384,
  argument: 32768,
};

const each = (names, meaning) => names.split(', ').map((name) => [name, meaning]);

/** Types with no definition: the bits that each gives as a result, and the `Takes` flags that it sets as an argument. */
export const basicTypes = new Map([
  ['undefined', { gives: Gives.undefined }],
  ['boolean', { gives: Gives.boolean }],
  ['bigint', { gives: Gives.bigint, flags: ['number'] }],
  ...each('DOMString, USVString, ByteString, CSSOMString', { gives: Gives.string, flags: ['string'] }),
  ...each(
    'byte, octet, short, unsigned short, long, unsigned long, long long, unsigned long long, ' +
      'float, unrestricted float, double, unrestricted double',
    { gives: Gives.number, flags: ['number'] },
  ),
  ...each(
    'ArrayBuffer, SharedArrayBuffer, DataView, Int8Array, Int16Array, Int32Array, Uint8Array, Uint8ClampedArray, ' +
      'Uint16Array, Uint32Array, BigInt64Array, BigUint64Array, Float16Array, Float32Array, Float64Array',
    { gives: Gives.buffer },
  ),
  ...each('Window, WindowProxy, WorkerGlobalScope', { gives: Gives.window }),
  ...each('SVGRect, SVGMatrix, SVGPoint', { gives: 0, group: 'rest' }),
  ...each('any, object', { gives: Gives.foreign, flags: ['escapes'] }),

  // The rest are this generator's own, for what IDL cannot say.
  ['Null', { gives: Gives.null }],
  ['Ignored', { gives: 0 }],
  ['PlatformObject', { gives: 0, group: 'rest' }],
  ['WindowAsTarget', { gives: 0, group: 'target' }],
  ['Json', { gives: Gives.data }],
  ['Data', { gives: Gives.cloned }],
  ['Clone', { gives: Gives.cloned, flags: ['clones'] }],
  ['Held', { gives: Gives.held, flags: ['holds'] }],
  ['Foreign', { gives: Gives.foreign, flags: ['escapes'] }],
  ['Thrown', { gives: Gives.thrown, flags: ['throws'] }],
  ['Chunk', { gives: Gives.chunk, flags: ['streams'] }],
  ['Heard', { gives: Gives.event }],
  ['Dispatched', { gives: 0, flags: ['dispatches'] }],
  ['FirstArgument', { gives: Gives.argument }],
]);
