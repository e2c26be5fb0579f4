import { Arguments, type Call } from '../heap/call.ts';
import { defineDefinite } from '../heap/members.ts';
import { isRead, memberOf, type Native, type Obj } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../heap/sets.ts';
import { ANY_KEY, NULL, NUMBER, STRING, SYMBOL, Symbols, UNDEFINED, newSymbol, type Key } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { arrayOf } from '../semantics/arrays.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { convert, runConversions } from '../semantics/conversions.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import { iteratorOf } from '../semantics/iteration.ts';
import { narrowByMember, whenType } from '../semantics/narrowing.ts';
import { notePair, noteUse, passMarkers } from '../semantics/observer.ts';
import { Type } from '../syntax/types.ts';
import { iterating, readElements } from './arrays.ts';
import { readIntlOptions } from './intl.ts';
import type { Library } from './library.ts';

const TEXT = only(STRING);

export function installString(library: Library, wrapper: Obj, prototype: Obj): void {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const constructor = library.class(
    'String',
    prototype,
    library.final((call) => {
      library.convertArguments(call, 't');
      library.gives(call, library.box);
    }),
    (call) => {
      runConversions(flow, at(call, 0), 'text');
      passMarkers(flow, [at(call, 0)], call.result, 'whole');
      // Keys pass through `String(key)` unchanged.
      flow.watch(at(call, 0), (value) => {
        library.gives(call, value.sort === 'primitive' && value.types & Type.string ? value : STRING);
        if (value === flow.unknown) flow.link(flow.escapedKeys.here, call.result);
      });
    },
  );
  constructor.isHarmless = true;
  defineDefinite(flow, wrapper, NUMBER, TEXT, true).isDefinite = false;
  library.values(prototype, 'length', only(NUMBER));
  library.plain(constructor, { 'fromCharCode fromCodePoint': 'n>s' });
  library.methods(constructor, 'raw', (call) => {
    convert(flow, readElements(flow, readName(flow, at(call, 0), 'raw')), 'text');
    library.convertArguments(call, '_t');
    library.gives(call, STRING);
  });
  const withText = (names: string | Key, native: Native): Obj =>
    library.methods(prototype, names, (call, receiver) => {
      convert(flow, receiver, 'text');
      native(call, receiver);
    });
  const plain = (names: string, parameters: string, ...results: PointsToSet[]): Obj =>
    withText(names, (call) => {
      library.convertArguments(call, parameters);
      library.gives(call, ...results);
    });
  plain('charAt slice substring substr repeat', 'n', TEXT);
  plain('at?', 'n', TEXT, only(UNDEFINED));
  plain('charCodeAt codePointAt', 'n', only(NUMBER), only(UNDEFINED));
  plain('normalize trim trimStart? trimEnd? trimLeft? trimRight? toLowerCase toUpperCase toWellFormed?', 't', TEXT);
  plain('anchor? big? blink? bold? fixed? fontcolor? fontsize? italics? link? small? strike? sub? sup?', 't', TEXT);
  plain('padStart? padEnd?', 'nt', TEXT);
  plain('indexOf lastIndexOf', 'tn', only(NUMBER));
  plain('isWellFormed?', '_', BOOLEAN);
  library.methods(prototype, 'toString valueOf', (call, receiver) =>
    library.gives(call, STRING, passMarkers(flow, [receiver], call.result, 'whole')),
  );
  // Compilers turn templates into this.
  library.methods(prototype, 'concat', (call, receiver) => {
    const parts = [receiver, ...call.args.from(0)];
    for (const part of parts) runConversions(flow, part, 'text');
    library.gives(call, STRING, passMarkers(flow, parts, call.result));
  });
  library.methods(prototype, 'includes startsWith endsWith', (call, receiver) => {
    runConversions(flow, receiver, 'text');
    // From a position on, the answer also depends on lengths.
    noteUse(flow, receiver, 'string method', call.args.from(1).length === 0 ? at(call, 0) : undefined);
    read(flow, at(call, 0), Symbols.match);
    library.convertArguments(call, 'tn');
    library.gives(call, BOOLEAN);
  });
  library.methods(prototype, 'localeCompare', (call, receiver) => {
    for (const set of [receiver, at(call, 0)]) runConversions(flow, set, 'text');
    notePair(flow, receiver, at(call, 0), 'localeCompare');
    readIntlOptions(library, call.args.from(1));
    library.gives(call, NUMBER);
  });
  withText('toLocaleLowerCase toLocaleUpperCase', (call) => {
    readIntlOptions(library, call.args.from(0));
    library.gives(call, STRING);
  });
  // With a string for a pattern, each does what a regular expression would.
  const matching = (names: string, symbol: Key): Obj =>
    withText(names, (call, receiver) => {
      const pattern = at(call, 0);
      convert(flow, pattern, 'text');
      if (names.includes('All'))
        convert(flow, flow.union(readName(flow, pattern, 'flags'), read(flow, pattern, Symbols.match)), 'text');
      library.gives(
        call,
        invoke(flow, flow.union(pattern, only(flow.realm.regExp())), symbol, [receiver, at(call, 1)], call),
      );
    });
  matching('match', Symbols.match);
  matching('matchAll?', Symbols.matchAll);
  matching('replace', Symbols.replace);
  matching('replaceAll?', Symbols.replace);
  matching('search', Symbols.search);
  matching('split', Symbols.split);
  library.alias(
    prototype,
    Symbols.iterator,
    iterating(library, library.object('String'), 'values', (receiver) => (convert(flow, receiver, 'text'), TEXT)),
  );
}

export const REGEXP_FLAGS = [
  'hasIndices',
  'global',
  'ignoreCase',
  'multiline',
  'dotAll',
  'unicode',
  'unicodeSets',
  'sticky',
];

function newRegExp(library: Library, prototype: Obj): Obj {
  const { flow } = library;
  const regExp = library.instance('a regular expression', prototype);
  defineDefinite(flow, regExp, flow.constants.string('lastIndex'), only(NUMBER), false).isDefinite = false;
  // What the program hangs on an expression under these names is used by the engine.
  for (const key of [
    ...'exec flags source constructor global unicode'.split(' ').map((name) => flow.constants.string(name)),
    Symbols.match,
  ]) {
    flow.realm.whenAssigned(regExp, key, (values) => escape(flow, values));
  }
  return regExp;
}

export function installRegExp(library: Library): () => Obj {
  const { flow } = library;
  const prototype = library.object('RegExp.prototype');
  const regExps = library.perSite(() => newRegExp(library, prototype));
  const isRegExp = (object: Obj): boolean => object.isContainer && object.prototypes!.listed[0] === prototype;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const make = (call: Call): void => {
    const pattern = at(call, 0);
    library.convertArguments(call, 't');
    const lookAlikes = flow.newSet();
    narrowByMember(flow, pattern, Symbols.match, Type.truthy, lookAlikes);
    for (const name of ['source', 'flags']) convert(flow, readName(flow, lookAlikes, name), 'text');
    readName(flow, lookAlikes, 'constructor');
    library.gives(call, lookAlikes, regExps());
  };
  const constructor = library.class('RegExp', prototype, library.final(make), make);
  library.plain(constructor, { 'escape?': '_>s' });
  library.values(
    constructor,
    "$1? $2? $3? $4? $5? $6? $7? $8? $9? $_? $&? $+? $`? $'? input? lastMatch? lastParen? leftContext? rightContext?",
    TEXT,
  );
  library.values(prototype, 'source flags', TEXT);
  // Only the instances have it, and those of a subclass find it here.
  library.values(prototype, 'lastIndex?', only(NUMBER));
  // On the prototype itself they are `undefined`.
  library.values(
    prototype,
    'global ignoreCase multiline sticky unicode dotAll? hasIndices? unicodeSets?',
    flow.union(BOOLEAN, only(UNDEFINED)),
  );
  const match = (): PointsToSet => flow.realm.data();
  const parts = (): PointsToSet => flow.union(TEXT, flow.keysInPaths.here);
  const useLookAlike = (call: Call, receiver: PointsToSet): void => {
    callUnknown(flow, call, receiver);
    invoke(flow, receiver, flow.constants.string('exec'), [TEXT], call);
    for (const name of [...REGEXP_FLAGS, 'flags', 'source', 'lastIndex']) readName(flow, receiver, name);
    write(flow, receiver, flow.constants.string('lastIndex'), only(NUMBER));
  };
  const method = (names: string | Key, run: Native): Obj =>
    library.methods(prototype, names, (call, receiver) => {
      convert(flow, at(call, 0), 'text');
      // These methods also work on look-alikes, and on an expression with an `exec` of its own.
      flow.watch(receiver, (value) => {
        if (value.sort === 'primitive') return;
        if (!isRegExp(value)) useLookAlike(call, only(value));
        else if (names !== 'exec')
          flow.watch(
            readName(flow, only(value), 'exec'),
            (own) => own !== exec && own.types & Type.function && useLookAlike(call, only(value)),
          );
      });
      run(call, receiver);
    });
  const exec: Obj = method('exec', (call) => library.gives(call, match(), NULL));
  method('test', (call) => library.gives(call, BOOLEAN));
  method('toString', (call) => library.gives(call, flow.constants.pattern('/', '')));
  method('compile?', (call, receiver) => {
    library.convertArguments(call, 't');
    library.gives(call, receiver);
  });
  method(Symbols.match, (call) => library.gives(call, match(), NULL));
  method(Symbols.matchAll, (call) => library.gives(call, iteratorOf(flow, match())));
  method(Symbols.search, (call) => library.gives(call, NUMBER));
  method(Symbols.split, (call) => {
    convert(flow, at(call, 1), 'number');
    const pieces = parts();
    // A path may have just one step.
    flow.watch(at(call, 0), (text) => text.sort === 'primitive' && text.isReserved && flow.add(pieces, text));
    library.gives(call, arrayOf(flow, pieces));
  });
  method(Symbols.replace, (call) => {
    noteUse(flow, at(call, 1), 'string method');
    flow.watch(
      at(call, 1),
      (value) => value.types & Type.anyObject & ~Type.function && convert(flow, only(value), 'text'),
    );
    // The object with the named groups comes after the offset and the whole string.
    whenType(flow, at(call, 1), Type.function, () => {
      const capture = flow.union(parts(), only(NUMBER), only(UNDEFINED));
      const args = new Arguments([parts(), capture, capture], flow.union(match(), flow.keysInPaths.here));
      convert(flow, callFunction(flow, at(call, 1), only(UNDEFINED), args, call), 'text');
    });
    library.gives(call, STRING);
  });
  return regExps;
}

export function installSymbol(library: Library, prototype: Obj): void {
  const { flow } = library;
  const byPlace = new Map<unknown, Key>();
  const constructor = library.class(
    'Symbol',
    prototype,
    () => {},
    (call) => {
      library.convertArguments(call, 't');
      const place = call.site?.node;
      if (!byPlace.has(place)) byPlace.set(place, newSymbol('[symbol]'));
      library.gives(call, byPlace.get(place)!);
    },
  );
  constructor.isHarmless = true;
  for (const [name, symbol] of Object.entries(Symbols))
    library.values(constructor, /^(async|dispose|matchAll|metadata)/.test(name) ? `${name}?` : name, only(symbol));
  library.methods(constructor, 'for', (call) => {
    noteUse(flow, library.argument(call, 0), 'key');
    library.convertArguments(call, 't');
    flow.watch(library.argument(call, 0), (name) => {
      if (name.sort === 'object' || name.form !== 'constant') return library.gives(call, SYMBOL);
      library.gives(call, flow.constants.registeredSymbol(name.text));
      // Node 20 makes these two symbols itself.
      if (name.text === 'nodejs.dispose') library.gives(call, Symbols.dispose);
      if (name.text === 'nodejs.asyncDispose') library.gives(call, Symbols.asyncDispose);
    });
  }).isHarmless = true;
  // Another script may have added a symbol of its own, such as `Symbol.observable`.
  memberOf(constructor, ANY_KEY).trap = ({ key, mode }, _receiver, out) => {
    if (isRead(mode) && key.form === 'constant' && !library.names.has(key.text))
      flow.add(out, flow.constants.registeredSymbol(`Symbol.${key.text}`));
  };
  constructor.hasFixedKey = undefined;
  library.plain(constructor, { keyFor: '_>S' });
  library.plain(prototype, { toString: '_>s' });
  library.methods(prototype, 'valueOf', (call) => library.gives(call, SYMBOL));
  library.alias(
    prototype,
    Symbols.toPrimitive,
    library.function('Symbol.prototype[Symbol.toPrimitive]', (call) => library.gives(call, SYMBOL)),
  );
  library.values(prototype, 'description?', TEXT);
  library.values(prototype, Symbols.toStringTag, TEXT);
}
