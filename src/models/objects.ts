import type { Call } from '../heap/call.ts';
import { markRead } from '../heap/marks.ts';
import { defineValue, lock, lockObject, watchMembers } from '../heap/members.ts';
import { Mode, memberOf, type Native, type Obj, type ProxyParts } from '../heap/object.ts';
import { BOOLEAN, Use, only, type PointsToSet } from '../heap/sets.ts';
import { ANY_KEY, FALSE, NULL, NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED, type Key } from '../ir/primitives.ts';
import { read, test } from '../semantics/access.ts';
import { arrayOf, tupleOf } from '../semantics/arrays.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { keysOf, watchKeys } from '../semantics/conversions.ts';
import {
  ALL_KEYS,
  ALL_SYMBOLS,
  ENUMERABLE_STRINGS,
  assignTo,
  copyOwnMembers,
  listKeys,
  type Listing,
} from '../semantics/enumeration.ts';
import type { Flow } from '../semantics/flow.ts';
import { brandOf } from '../semantics/instances.ts';
import { iterate } from '../semantics/iteration.ts';
import { passMarkers } from '../semantics/observer.ts';
import { useWholly } from '../semantics/whole-uses.ts';
import { stringOf } from '../syntax/ast.ts';
import { dataDescriptorOf } from '../syntax/descriptors.ts';
import { reflectionNameOf } from '../syntax/globals.ts';
import { loweredFieldOf } from '../syntax/helpers.ts';
import { Type } from '../syntax/types.ts';
import { boxOf } from './arrays.ts';
import {
  defineByLiteral,
  defineProperties,
  defineProperty,
  describeAll,
  describeProperty,
  keyAsValue,
} from './descriptors.ts';
import { installLegacyAccessors } from './legacy-accessors.ts';
import type { Library } from './library.ts';
import { getPrototype, setPrototype, watchEachProxy } from './prototypes.ts';

export function installObject(library: Library): void {
  const { flow, objectPrototype } = library;
  const toObject = (call: Call, empty?: Obj): void =>
    flow.watch(library.argument(call, 0), (value) => {
      if (value.types & Type.anyObject) library.gives(call, value);
      if (value.sort === 'primitive')
        library.gives(
          call,
          value.types & Type.nullish ? (empty ??= flow.newObject(objectPrototype)) : boxOf(library, value),
        );
    });
  const object = library.class(
    'Object',
    objectPrototype,
    (call, receiver) => receiver ?? toObject(call),
    (call) => toObject(call),
  );
  const first = (call: Call): PointsToSet => library.argument(call, 0);

  const lister =
    (listing: Listing): Native =>
    (call) =>
      library.gives(call, arrayOf(flow, listKeys(flow, first(call), listing)));
  library.methods(object, 'keys', lister(ENUMERABLE_STRINGS));
  library.methods(object, 'getOwnPropertyNames', lister({ strings: true, symbols: false, hidden: true }));
  library.methods(object, 'getOwnPropertySymbols', lister(ALL_SYMBOLS));
  library.methods(object, 'values', (call) => {
    listKeys(flow, first(call), ENUMERABLE_STRINGS);
    library.gives(call, arrayOf(flow, read(flow, first(call), OWN_KEY)));
  });
  library.methods(object, 'entries', (call) => library.gives(call, arrayOf(flow, entriesOf(flow, first(call)))));
  library.methods(object, 'assign', (call) => {
    flow.watch(first(call), (target) => {
      const receiver =
        target.sort === 'primitive' && (target.types & Type.nullish) === 0 ? boxOf(library, target) : target;
      for (const source of call.args.from(1)) {
        copyOwnMembers(flow, source, assignTo(flow, receiver));
        // An index makes an array longer.
        if (receiver.sort === 'object' && receiver.types & Type.array) listKeys(flow, source, ENUMERABLE_STRINGS);
      }
      if (receiver.sort !== 'primitive') library.gives(call, receiver);
    });
  });
  library.methods(object, 'create', (call) => {
    const made = flow.newObject(undefined);
    flow.watch(
      first(call),
      (prototype) => prototype.types & (Type.anyObject | Type.null) && flow.add(made.prototypes!, prototype),
    );
    if (call.args.from(1).length > 0) defineProperties(flow, only(made), library.argument(call, 1));
    library.gives(call, made);
  }).isHarmless = true;
  library.methods(object, 'defineProperty', (call) => {
    const node = call.caller && call.site!.node;
    const isField =
      node?.type === 'CallExpression' &&
      reflectionNameOf(node.callee) === 'defineProperty' &&
      loweredFieldOf(node, flow.program.spellings);
    // `length` converts its value.
    if (isField && stringOf(isField.key) !== 'length')
      defineByLiteral(flow, call, dataDescriptorOf(node.arguments[2])!.isEnumerable);
    else defineProperty(flow, first(call), keysOf(flow, library.argument(call, 1)), library.argument(call, 2));
    library.gives(call, first(call));
  });
  library.methods(object, 'defineProperties', (call) => {
    defineProperties(flow, first(call), library.argument(call, 1));
    library.gives(call, first(call));
  });
  library.methods(object, 'getOwnPropertyDescriptor', (call) =>
    library.gives(call, describeProperty(flow, first(call), keysOf(flow, library.argument(call, 1))), UNDEFINED),
  );
  library.methods(object, 'getOwnPropertyDescriptors', (call) => library.gives(call, describeAll(flow, first(call))));
  library.methods(object, 'getPrototypeOf', (call) => getPrototype(flow, first(call), call.result));
  library.methods(object, 'setPrototypeOf', (call) => {
    setPrototype(flow, first(call), library.argument(call, 1));
    library.gives(call, first(call));
  });
  library.methods(object, 'freeze seal preventExtensions', (call) => {
    lockAll(flow, first(call));
    library.gives(call, first(call));
  }).isHarmless = 'on a literal';
  library.methods(object, 'isFrozen isSealed isExtensible', (call) => {
    listKeys(flow, first(call), ALL_KEYS);
    watchEachProxy(flow, first(call), ({ runTrap }) => runTrap('isExtensible'));
    library.gives(call, BOOLEAN);
  });
  library.methods(object, 'fromEntries?', (call) => {
    const made = flow.newObject(objectPrototype);
    flow.watch(iterate(flow, first(call)), (entry) => {
      const values = read(flow, only(entry), flow.constants.index(1));
      watchKeys(flow, keysOf(flow, read(flow, only(entry), flow.constants.index(0))), (key) =>
        defineValue(flow, made, key, values),
      );
    });
    library.gives(call, made);
  });
  library.methods(object, 'groupBy?', (call) => {
    const made = flow.newObject(NULL);
    const items = iterate(flow, first(call));
    const group = only(arrayOf(flow, items));
    const keys = callFunction(flow, library.argument(call, 1), only(UNDEFINED), [items, only(NUMBER)], call);
    watchKeys(flow, keysOf(flow, keys), (key) => defineValue(flow, made, key, group));
    library.gives(call, made);
  });
  library.plain(object, { is: '_>b' });
  library.methods(object, 'hasOwn?', (call) => testOwn(flow, first(call), library.argument(call, 1), call.result));

  library.methods(objectPrototype, 'hasOwnProperty', (call, receiver) =>
    testOwn(flow, receiver, first(call), call.result),
  );
  library.methods(objectPrototype, 'propertyIsEnumerable', (call, receiver) => {
    library.gives(call, BOOLEAN);
    testOwn(flow, receiver, first(call), call.result);
  });
  library.methods(objectPrototype, 'isPrototypeOf', (call) => {
    // Looking for a brand climbs the whole chain, and runs the traps of each proxy in it.
    read(flow, first(call), brandOf(flow, objectPrototype));
    library.gives(call, BOOLEAN);
  });
  library.methods(objectPrototype, 'toString', (call, receiver) => {
    passMarkers(flow, [read(flow, receiver, Symbols.toStringTag)], call.result);
    library.gives(call, flow.constants.pattern('[object ', ']'));
  });
  library.methods(objectPrototype, 'toLocaleString', (call, receiver) =>
    library.gives(call, invoke(flow, receiver, flow.constants.string('toString'), [], call)),
  );
  library.methods(objectPrototype, 'valueOf', (call, receiver) =>
    flow.watch(receiver, (value) => library.gives(call, value.sort === 'primitive' ? boxOf(library, value) : value)),
  );
  installLegacyAccessors(library);
  const link = memberOf(objectPrototype, flow.constants.string('__proto__'));
  link.getters = flow.union(
    only(library.function('get __proto__', (call, receiver) => getPrototype(flow, receiver, call.result))),
  );
  link.setters = flow.union(
    only(library.function('set __proto__', (call, receiver) => setPrototype(flow, receiver, first(call)))),
  );
}

/** Only a literal is known to have no other members than are filed. A built-in may give its objects more, such as an array's `length`. */
function testOwn(flow: Flow, objects: PointsToSet, keys: PointsToSet, out: PointsToSet): void {
  flow.watch(
    objects,
    (value) =>
      (value.sort === 'object' && !value.isContainer && value.site?.node.type === 'ObjectExpression') ||
      flow.link(BOOLEAN, out),
  );
  watchKeys(flow, keysOf(flow, keys), (key) => {
    // A test for one of these is mostly a guard against the very keys that are otherwise assumed away.
    if (key.isReserved) flow.link(BOOLEAN, out);
    test(flow, objects, key, Mode.hasOwn, out);
  });
}

function entriesOf(flow: Flow, objects: PointsToSet): PointsToSet {
  const entries = flow.newSet();
  // A marker only rides beside a string.
  const keys = flow.union(only(STRING));
  const markers = passMarkers(flow, [keys], flow.newSet(), 'whole');
  // A key is read only from the objects that have it.
  const ownersByKey = new Map<Key, PointsToSet>();
  const addEntry = (key: Key): PointsToSet => {
    const owners = flow.newSet();
    ownersByKey.set(key, owners);
    const values = read(flow, owners, key === STRING ? OWN_KEY : flow.constants.keyOf(key));
    flow.add(entries, tupleOf(flow, flow.union(only(key), markers), values));
    return owners;
  };
  flow.watch(objects, (object) =>
    watchKeys(flow, listKeys(flow, only(object), ENUMERABLE_STRINGS), (key) =>
      key.form === 'marker' ? flow.add(keys, key) : flow.add(ownersByKey.get(key) ?? addEntry(key), object),
    ),
  );
  return entries;
}

/** The keys and values of `[key, value]` pairs. */
export function pairsOf(flow: Flow, iterables: PointsToSet): [PointsToSet, PointsToSet] {
  const entries = iterate(flow, iterables);
  return [read(flow, entries, flow.constants.index(0)), read(flow, entries, flow.constants.index(1))];
}

export function lockAll(flow: Flow, objects: PointsToSet): void {
  useWholly(flow, objects, Use.lock, (object) => {
    if (object.proxy) return lockProxy(flow, object, object.proxy);
    // Their heirs can then no longer assign a member of the same name.
    if (object === flow.realm.objectPrototype || object === flow.realm.functionPrototype)
      watchMembers(flow, object, (member) => member.key.isDynamic || lock(flow, member));
    if (object.isBuiltIn) return;
    lockObject(flow, object);
    // A frozen member may be defined again, but only with the value that it has.
    watchMembers(
      flow,
      object,
      (member) => member.isLocked && !member.isAbsent && markRead(member, { reason: 'use', site: flow.site }),
    );
  });
}

/** Freezing describes each member, and defines it again. */
function lockProxy(flow: Flow, proxy: Obj, { target, runTrap }: ProxyParts): void {
  runTrap('preventExtensions');
  const keys = keysOf(flow, listKeys(flow, only(proxy), ALL_KEYS));
  describeProperty(flow, only(proxy), keys);
  const descriptor = flow.newObject(flow.realm.objectPrototype);
  for (const name of ['configurable', 'writable'])
    defineValue(flow, descriptor, flow.constants.string(name), only(FALSE));
  runTrap('defineProperty', keyAsValue(ANY_KEY), only(descriptor));
  lockAll(flow, target);
}
