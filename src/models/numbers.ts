import type { Call } from '../heap/call.ts';
import { partOf } from '../heap/lookups.ts';
import { defineDefinite } from '../heap/members.ts';
import { memberOf, type Obj } from '../heap/object.ts';
import { perPackage, type Package } from '../heap/package.ts';
import { BOOLEAN, NOTHING, fixedSet, only, type PointsToSet } from '../heap/sets.ts';
import { NULL, NUMBER, STRING, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import { tupleOf } from '../semantics/arrays.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import { iterate } from '../semantics/iteration.ts';
import { iterating, readElements, reduce, whenCalledOnSubclass } from './arrays.ts';
import { readIntlOptions } from './intl.ts';
import { makeEnumerable, type Library } from './library.ts';

const NUMERIC = only(NUMBER);

function installLocalised(library: Library, prototype: Obj, names: string): void {
  library.methods(prototype, names, (call) => {
    readIntlOptions(library, call.args.from(0));
    library.gives(call, STRING);
  });
}

export function installNumbers(library: Library): void {
  const { flow, global } = library;
  const { wrappers } = flow.realm;
  const giving =
    (letters: string, result: PointsToSet) =>
    (call: Call): void => {
      library.convertArguments(call, letters);
      library.gives(call, result);
    };
  const prototypeOf = (wrapper: Obj): Obj => wrapper.prototypes!.values[0] as Obj;
  const number = library.class(
    'Number',
    prototypeOf(wrappers.number),
    library.final((call) => giving('n', only(library.box))(call)),
    giving('n', NUMERIC),
  );
  library.values(
    number,
    'EPSILON? MAX_SAFE_INTEGER? MIN_SAFE_INTEGER? MAX_VALUE MIN_VALUE NaN NEGATIVE_INFINITY POSITIVE_INFINITY',
    NUMERIC,
  );
  library.plain(number, { 'isFinite isInteger isNaN isSafeInteger': '_>b', 'parseFloat parseInt': 'tn>n' });
  // A bigint counts as a number, so the two share a prototype.
  library.plain(
    library.class('BigInt?', prototypeOf(wrappers.number), () => {}, giving('n', NUMERIC)),
    { 'asIntN asUintN': 'n>n' },
  );
  library.blurBrand(prototypeOf(wrappers.number));
  // A bigint lacks the last three.
  library.plain(prototypeOf(wrappers.number), {
    'toString toFixed? toExponential? toPrecision?': 'n>s',
    valueOf: '_>n',
  });
  installLocalised(library, prototypeOf(wrappers.number), 'toLocaleString');
  library.class(
    'Boolean',
    prototypeOf(wrappers.boolean),
    library.final((call) => library.gives(call, library.box)),
    giving('_', BOOLEAN),
  ).isHarmless = 'with anything';
  library.plain(prototypeOf(wrappers.boolean), { toString: '_>s', valueOf: '_>b' });
  library.plain(global, {
    'parseFloat parseInt': 'tn>n',
    'isNaN isFinite': 'n>b',
    'encodeURI encodeURIComponent decodeURI decodeURIComponent escape unescape': 't>s',
  });

  const math = library.object('Math');
  library.values(global, 'Math', only(math));
  // A bigint has a tag, and shares its prototype with numbers here.
  for (const owner of [math, prototypeOf(wrappers.number)]) library.values(owner, Symbols.toStringTag, only(STRING));
  library.values(math, 'E LN10 LN2 LOG10E LOG2E PI SQRT1_2 SQRT2', NUMERIC);
  library.plain(math, {
    'abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround f16round? hypot imul log log10 log1p log2 max min pow round sign sin sinh sqrt tan tanh trunc':
      'n>n',
  });
  // A test may replace it with a seeded one, whose calls then count.
  library.methods(math, 'random', giving('_', NUMERIC));
}

export function installDate(library: Library): void {
  const { flow } = library;
  const prototype = library.object('Date.prototype');
  const dates = library.perSite(() => library.instance('a date', prototype));
  const constructor = library.class(
    'Date',
    prototype,
    (call, receiver) => {
      library.convertArguments(call, 'n');
      if (!receiver) library.gives(call, dates());
    },
    (call) => library.gives(call, STRING),
  );
  library.plain(constructor, { now: 'n>n', parse: 't>n', UTC: 'n>n' });
  const parts = 'Date Day FullYear Hours Milliseconds Minutes Month Seconds'.split(' ');
  const accessors = ['get', 'getUTC', 'set', 'setUTC'].flatMap((verb) => parts.map((part) => verb + part));
  library.plain(prototype, {
    [`${accessors.join(' ')} getTime setTime getTimezoneOffset getYear setYear valueOf`]: 'n>n',
    'toString toDateString toTimeString toISOString toUTCString toGMTString': '_>s',
  });
  installLocalised(library, prototype, 'toLocaleString toLocaleDateString toLocaleTimeString');
  library.methods(prototype, 'toJSON', (call, receiver) => {
    convert(flow, receiver, 'number');
    library.gives(call, invoke(flow, receiver, flow.constants.string('toISOString'), [], call), NULL);
  });
  library.methods(prototype, Symbols.toPrimitive, (call, receiver) => {
    for (const name of ['toString', 'valueOf'])
      library.gives(call, invoke(flow, receiver, flow.constants.string(name), [], call));
  });
}

const VIEWS =
  'Uint8Array Int8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array';

function installNodeBufferMethods(library: Library, prototype: Obj): void {
  const integers = ['Int', 'UInt', 'Uint'];
  const ordered = ['Float', 'Double', ...integers.flatMap((type) => [type, `${type}16`, `${type}32`, `Big${type}64`])];
  const types = [...integers.map((type) => `${type}8`), ...ordered.flatMap((type) => [`${type}LE`, `${type}BE`])];
  const perEncoding = (verb: string): string =>
    'ascii base64 base64url latin1 hex ucs2 utf8'
      .split(' ')
      .map((encoding) => `${encoding}${verb}?`)
      .join(' ');
  library.plain(prototype, {
    [`${types.map((type) => `read${type}? write${type}?`).join(' ')} ${perEncoding('Write')}`]: 'n>n',
    [perEncoding('Slice')]: 'n>s',
    'swap16? swap32? swap64?': '_>this',
  });
}

/** Buffers and all their views hold only numbers, so one value stands for all that a package makes. */
export function installBuffers(library: Library): (owner: Package) => Obj {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const prototype = library.object('TypedArray.prototype');
  const buffers = perPackage(() => {
    const buffer = Object.assign(library.instance('a buffer', prototype), { holdsOnlyNumbers: true });
    defineDefinite(flow, buffer, NUMBER, NUMERIC, true).isDefinite = false;
    flow.realm.whenAssigned(buffer, flow.constants.string('constructor'), (values) => escape(flow, values));
    return buffer;
  });
  const take = (source: PointsToSet): PointsToSet => {
    const elements = iterate(flow, source, false, readElements(flow, source));
    convert(flow, elements, 'number');
    return elements;
  };
  const make = (call: Call): void => {
    take(at(call, 0));
    library.convertArguments(call, 'n');
    convert(flow, readName(flow, at(call, 1), 'maxByteLength'), 'number');
    library.gives(call, buffers(flow.account));
    // A view gives back the very buffer that it was made with, which may be of a subclass.
    flow.watch(
      at(call, 0),
      (source) =>
        source.sort === 'object' &&
        (source.isUnknown || source.holdsOnlyNumbers) &&
        flow.add(viewed(flow.account), source),
    );
  };
  const viewed = perPackage(() => flow.union(only(buffers(flow.account))));
  const constructor = library.class(
    `${VIEWS} ArrayBuffer DataView Float16Array? BigInt64Array? BigUint64Array? SharedArrayBuffer? Buffer?`,
    prototype,
    library.final(make),
    make,
  );
  constructor.isHarmless = 'with literals';
  library.plain(constructor, { 'isView? isBuffer? isEncoding?': '_>b', 'byteLength? compare?': '_t>n' });
  library.values(constructor, 'poolSize?', NUMERIC);
  library.methods(
    constructor,
    'from? of? alloc? allocUnsafe? allocUnsafeSlow? copyBytesFrom? concat? fromBase64? fromHex?',
    (call, receiver) => {
      whenCalledOnSubclass(flow, call, receiver);
      convert(flow, callFunction(flow, at(call, 1), at(call, 2), [take(at(call, 0)), NUMERIC], call), 'number');
      for (const name of ['type', 'data', 'buffer']) take(readName(flow, at(call, 0), name));
      readTextOptions(at(call, 1));
      make(call);
    },
  );
  const readTextOptions = (options: PointsToSet): unknown =>
    ['alphabet', 'lastChunkHandling', 'omitPadding'].map((name) => readName(flow, options, name));
  for (const owner of [constructor, prototype]) library.values(owner, 'BYTES_PER_ELEMENT?', NUMERIC);
  library.values(prototype, 'length? byteLength byteOffset? maxByteLength?', NUMERIC);
  library.values(prototype, 'resizable? growable? detached?', BOOLEAN);
  library.values(prototype, 'buffer?', NOTHING);
  const bufferGetter = library.function('get buffer', (call, receiver) =>
    flow.watch(
      receiver,
      (view) => view.sort === 'object' && flow.onBehalfOf(view, () => library.gives(call, viewed(view.package))),
    ),
  );
  flow.add(partOf(flow, memberOf(prototype, flow.constants.string('buffer')), 'getters'), bufferGetter);
  library.values(prototype, Symbols.toStringTag, only(STRING));
  const types = 'Int8 Uint8 Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64'.split(' ');
  library.plain(prototype, {
    [types.flatMap((type) => [`get${type}?`, `set${type}?`]).join(' ')]: 'n>N',
    'at? indexOf? lastIndexOf? resize? grow? write? copy? compare?': 'n>N',
    'includes? equals?': '_n>b',
    'join? toString': 't>s',
    'slice? subarray? fill? reverse? toReversed? copyWithin? with? transfer? transferToFixedLength?': 'n>this',
  });
  installLocalised(library, prototype, 'toLocaleString');
  installNodeBufferMethods(library, prototype);
  makeEnumerable(constructor);
  library.methods(prototype, 'toBase64? toHex? toJSON? setFromBase64? setFromHex?', (call) => {
    call.args.from(0).forEach(readTextOptions);
    library.gives(call, flow.realm.data());
  });
  library.methods(prototype, 'set?', (call) => {
    take(at(call, 0));
    library.convertArguments(call, '_n');
    library.gives(call, UNDEFINED);
  });
  const visiting = (names: string, result?: PointsToSet): Obj =>
    library.methods(prototype, names, (call, self) => {
      convert(
        flow,
        callFunction(flow, at(call, 0), flow.union(at(call, 1), only(UNDEFINED)), [NUMERIC, NUMERIC, self], call),
        'number',
      );
      library.gives(call, result ?? self);
    });
  visiting('map? filter? sort? toSorted?');
  visiting('forEach? find? findLast? findIndex? findLastIndex?', fixedSet(NUMBER, UNDEFINED));
  visiting('some? every?', BOOLEAN);
  library.methods(prototype, 'reduce? reduceRight?', (call, self) => reduce(flow, call, NUMERIC, self));
  library.alias(
    prototype,
    Symbols.iterator,
    iterating(library, prototype, 'values? keys?', () => NUMERIC),
  );
  iterating(library, prototype, 'entries?', () => only(tupleOf(flow, NUMERIC, NUMERIC)));
  return buffers;
}
