import type { Arguments, Call } from '../heap/call.ts';
import { writtenValues } from '../heap/lookups.ts';
import { defineValue } from '../heap/members.ts';
import { Mode, isRead, memberOf, takesAccessor, type Lookup, type Obj } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../heap/sets.ts';
import {
  ANY_KEY,
  NULL,
  NUMBER,
  OWN_KEY,
  SOURCE_TEXT,
  STRING,
  Symbols,
  UNDEFINED,
  isHidden,
  type Key,
} from '../ir/primitives.ts';
import { deleteKey, read, readFor, readName, test, write, writeFor } from '../semantics/access.ts';
import { arrayOf, asArguments, fillArray } from '../semantics/arrays.ts';
import { callFunction, invoke, newCall } from '../semantics/calls.ts';
import { convert, keysOf, watchKeys } from '../semantics/conversions.ts';
import { construct, initialise } from '../semantics/dispatch.ts';
import { ALL_KEYS, ENUMERABLE_KEYS, listKeys } from '../semantics/enumeration.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { newInstance } from '../semantics/instances.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { ancestorsOf, stringOf } from '../syntax/ast.ts';
import { Type } from '../syntax/types.ts';
import { installBind } from './bound-functions.ts';
import { defineProperty, describeProperty, keyAsValue, readDescriptors } from './descriptors.ts';
import type { Library } from './library.ts';
import { lockAll } from './objects.ts';
import { getPrototype, setPrototype, watchEachProxy } from './prototypes.ts';

/** The arguments in an array-like, as `apply` takes them. */
export function listedArguments(flow: Flow, lists: PointsToSet): Arguments {
  convert(flow, readName(flow, lists, 'length'), 'number');
  return asArguments(flow, [], lists);
}

/** Returns `Function.prototype[Symbol.hasInstance]`. */
export function installFunction(library: Library): Obj {
  const { flow, functionPrototype } = library;
  const compile = (call: Call, receiver?: PointsToSet): void => {
    library.convertArguments(call, 't');
    if (receiver) escape(flow, receiver);
    library.gives(call, asksForGlobal(call) ? giveGlobal : flow.unknown);
  };
  const giveGlobal = library.function('return this', (call) => library.gives(call, library.global));
  const constructor = library.class('Function', functionPrototype, compile, (call) => compile(call));
  functionPrototype.native = (call) => library.gives(call, UNDEFINED);
  const hasInstance = library.methods(functionPrototype, Symbols.hasInstance, (call, receiver) => {
    readName(flow, receiver, 'prototype');
    watchEachProxy(flow, library.argument(call, 0), ({ runTrap }) => runTrap('getPrototypeOf'));
    library.gives(call, BOOLEAN);
  });
  functionPrototype.members!.get(Symbols.hasInstance)!.isLocked = true;
  library.values(functionPrototype, 'name', only(STRING));
  library.values(functionPrototype, 'length', only(NUMBER));
  library.values(functionPrototype, 'caller? arguments?', only(flow.unknown));
  library.methods(functionPrototype, 'call', (call, receiver) =>
    library.gives(call, callFunction(flow, receiver, library.argument(call, 0), call.args.drop(1), call)),
  );
  library.methods(functionPrototype, 'apply', (call, receiver) =>
    library.gives(
      call,
      callFunction(flow, receiver, library.argument(call, 0), listedArguments(flow, library.argument(call, 1)), call),
    ),
  );
  installBind(library);
  library.methods(functionPrototype, 'toString', (call, receiver) => {
    if (!call.isConversion) flow.quotations.add(receiver);
    library.gives(call, SOURCE_TEXT);
  });
  const { resumablePrototype, iteratorPrototype, asyncIteratorPrototype } = flow.realm;
  library.values(resumablePrototype, 'prototype?', flow.union(only(iteratorPrototype), only(asyncIteratorPrototype)));
  // No global names these constructors.
  const resumable = library.class(
    'AsyncFunction GeneratorFunction',
    resumablePrototype,
    compile,
    (call) => compile(call),
    library.object('Function'),
  );
  flow.add(resumable.prototypes!, constructor);
  library.values(resumablePrototype, Symbols.toStringTag, only(STRING));
  return hasInstance;
}

/** `Function('return this')()` is the classic way to the global object. */
function asksForGlobal({ site, caller }: Call): boolean {
  const node = site?.node;
  if (
    !caller ||
    (node?.type !== 'CallExpression' && node?.type !== 'NewExpression') ||
    node.arguments.length !== 1 ||
    !/^ *return this;? *$/.test(stringOf(node.arguments[0]) ?? '')
  )
    return false;
  const user = ancestorsOf(site!.routine.node, node).at(-1);
  return user?.type === 'CallExpression' && user.callee === node;
}

export function installReflect(library: Library): void {
  const { flow } = library;
  const reflect = library.object('Reflect');
  library.values(library.global, 'Reflect', only(reflect));
  library.values(reflect, Symbols.toStringTag, only(STRING));
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const keys = (call: Call): PointsToSet => keysOf(flow, at(call, 1));
  const answering = (names: string, run: (call: Call) => void): unknown =>
    library.methods(reflect, names, (call) => {
      run(call);
      library.gives(call, BOOLEAN);
    });
  library.methods(reflect, 'get', (call) =>
    watchKeys(flow, keys(call), (key) => {
      if (call.site && key.form === 'constant' && flow.observer?.observes(key))
        flow.observer.onRead(call.site, at(call, 0), only(key), call.result);
      if (call.args.from(2).length > 0) readFor(flow, at(call, 0), key, at(call, 2), call.result);
      else read(flow, at(call, 0), key, call.result);
    }),
  );
  answering('set', (call) =>
    watchKeys(flow, keys(call), (key) => {
      if (call.args.from(3).length === 0) write(flow, at(call, 0), key, at(call, 2));
      else setThrough(flow, at(call, 0), key, at(call, 2), at(call, 3));
    }),
  );
  answering('has', (call) => watchKeys(flow, keys(call), (key) => test(flow, at(call, 0), key, Mode.has)));
  answering('deleteProperty', (call) => watchKeys(flow, keys(call), (key) => deleteKey(flow, at(call, 0), key)));
  answering('defineProperty', (call) => defineProperty(flow, at(call, 0), keys(call), at(call, 2)));
  answering('setPrototypeOf', (call) => setPrototype(flow, at(call, 0), at(call, 1)));
  answering('preventExtensions', (call) => lockAll(flow, at(call, 0)));
  answering('isExtensible', (call) => watchEachProxy(flow, at(call, 0), ({ runTrap }) => runTrap('isExtensible')));
  library.methods(reflect, 'ownKeys', (call) =>
    library.gives(call, arrayOf(flow, listKeys(flow, at(call, 0), ALL_KEYS))),
  );
  library.methods(reflect, 'getPrototypeOf', (call) => getPrototype(flow, at(call, 0), call.result));
  library.methods(reflect, 'getOwnPropertyDescriptor', (call) =>
    library.gives(call, describeProperty(flow, at(call, 0), keys(call)), UNDEFINED),
  );
  library.methods(reflect, 'apply', (call) =>
    library.gives(call, callFunction(flow, at(call, 0), at(call, 1), listedArguments(flow, at(call, 2)), call)),
  );
  library.methods(reflect, 'construct', (call) => {
    const inner = newCall(flow, listedArguments(flow, at(call, 1)), call);
    library.gives(call, inner.result);
    if (call.args.sets.length < 3 || call.args.rest)
      flow.watch(at(call, 0), (target) => construct(flow, inner, target));
    if (call.args.from(2).length === 0) return;
    const instance = only(newInstance(flow, at(call, 2)));
    flow.watch(at(call, 0), (target) => initialise(flow, inner, target, at(call, 2), instance));
    library.gives(call, instance);
  });
}

/** A write to `targets` on behalf of other receivers, which get the member if no setter takes it. */
function setThrough(flow: Flow, targets: PointsToSet, key: Key, values: PointsToSet, receivers: PointsToSet): void {
  write(flow, targets, key, values);
  writeFor(flow, targets, key, receivers, values);
  watchEachProxy(flow, receivers, ({ runTrap, hasTrap }) => {
    hasTrap('getOwnPropertyDescriptor', () => runTrap('getOwnPropertyDescriptor', keyAsValue(key)));
    hasTrap('defineProperty', () =>
      runTrap('defineProperty', keyAsValue(key), only(describeProperty(flow, targets, only(key)))),
    );
  });
}

export function installProxy(library: Library): void {
  const { flow } = library;
  const proxyOfSite = library.perSite(() => newProxy(flow));
  const make = (call: Call): Obj => {
    const made = proxyOfSite();
    flow.link(library.argument(call, 0), made.proxy!.target);
    flow.link(library.argument(call, 1), made.proxy!.handler);
    return made;
  };
  const constructor = library.object('Proxy', library.functionPrototype, Type.function);
  constructor.nativeConstructor = (call) => library.gives(call, make(call));
  library.values(library.global, 'Proxy', only(constructor));
  const revoke = only(library.function('revoke', (call) => library.gives(call, UNDEFINED)));
  library.methods(constructor, 'revocable', (call) => {
    const pair = flow.newObject(library.objectPrototype);
    defineValue(flow, pair, flow.constants.string('proxy'), only(make(call)));
    defineValue(flow, pair, flow.constants.string('revoke'), revoke);
    library.gives(call, pair);
  });
}

/** A proxy without traps. As a built-in, it does not take its targets along when it escapes. */
export function newView(flow: Flow): Obj {
  const view = Object.assign(newProxy(flow), { isBuiltIn: true });
  flow.add(view.proxy!.handler, flow.newObject(NULL));
  return view;
}

function newProxy(flow: Flow): Obj {
  const proxy = flow.newObject(undefined, Type.anyObject);
  const target = flow.newSet();
  const innermost = flow.newSet();
  const handler = flow.newSet();
  const runTrap = (name: string, ...more: PointsToSet[]): PointsToSet => {
    const result = invoke(flow, handler, flow.constants.string(name), [target, ...more]);
    if (name === 'getOwnPropertyDescriptor') readDescriptors(flow, result);
    // A trap's answer is checked against the target, which may be a proxy too.
    if (!isChecked) hasTrap(name, checkTargets);
    return result;
  };
  let isChecked = false;
  const checkTargets = (): void => {
    if (isChecked) return;
    isChecked = true;
    watchEachProxy(flow, target, (inner) => {
      for (const name of ['isExtensible', 'getPrototypeOf']) inner.hasTrap(name, () => inner.runTrap(name));
      inner.hasTrap('getOwnPropertyDescriptor', () => inner.runTrap('getOwnPropertyDescriptor', keyAsValue(ANY_KEY)));
    });
  };
  let answeredKeys: PointsToSet | undefined;
  const ownKeys = (): PointsToSet =>
    answeredKeys ??
    flow.onBehalfOf(proxy, () => {
      const keys = (answeredKeys = flow.newSet());
      const lists = runTrap('ownKeys');
      readName(flow, lists, 'length');
      narrowByType(flow, read(flow, lists, NUMBER), Type.string, keys);
      // Without these traps, a listing of the proxy is just one of its target.
      for (const trap of ['ownKeys', 'getOwnPropertyDescriptor']) {
        hasTrap(trap, () =>
          readName(
            flow,
            only(
              describeProperty(
                flow,
                only(proxy),
                keysOf(flow, flow.union(read(flow, lists, NUMBER), listKeys(flow, target, ALL_KEYS))),
              ),
            ),
            'enumerable',
          ),
        );
      }
      return keys;
    });
  /** Runs a trap, or else does the same to the target. */
  const trapOr = (name: string, more: PointsToSet[], out: PointsToSet, forward: () => void): void => {
    flow.link(runTrap(name, ...more), out);
    whenType(flow, readName(flow, handler, name), Type.nullish, forward);
  };
  const hasTrap = (name: string, run: () => void): void =>
    whenType(flow, readName(flow, handler, name), Type.function, run);
  Object.assign(proxy, {
    label: 'a proxy',
    isShared: true,
    proxy: { target, handler, innermost, runTrap, hasTrap, ownKeys },
  });
  flow.weakTargets.noteParts(proxy, [target, handler]);

  // A proxy may be its own target here, so each use of a key is worked out once.
  const uses = new Map<Key, ({ receivers: PointsToSet; values: PointsToSet; out: PointsToSet } | undefined)[]>();
  memberOf(proxy, ANY_KEY).trap = ({ key, mode, written }: Lookup, receiver, out) => {
    const byMode = uses.get(key) ?? [];
    const known = byMode[mode];
    const use = (byMode[mode] ??= { receivers: flow.newSet(), values: flow.newSet(), out: flow.newSet() });
    uses.set(key, byMode);
    flow.link(receiver, use.receivers);
    if (written) flow.link(writtenValues(flow, written, key), use.values);
    else flow.link(use.out, out);
    if (!known) startUse(key, mode, use.receivers, use.values, use.out);
  };
  const startUse = (key: Key, mode: Mode, receivers: PointsToSet, values: PointsToSet, out: PointsToSet): void => {
    if (isHidden(key)) {
      if (mode !== Mode.write) read(flow, target, key, out);
      if (key.form === 'brand') read(flow, runTrap('getPrototypeOf'), key, out);
      return;
    }
    const name = keyAsValue(key);
    // To read all that a proxy has, its keys are listed first.
    if (key === OWN_KEY && mode !== Mode.write) listKeys(flow, only(proxy), ENUMERABLE_KEYS);
    if (mode === Mode.write)
      return trapOr('set', [name, values, receivers], out, () => setThrough(flow, target, key, values, receivers));
    if (isRead(mode) || mode === Mode.runGetters)
      return trapOr('get', [name, receivers], out, () => readFor(flow, target, key, receivers, out));
    if (takesAccessor(mode)) return void test(flow, target, key, mode, out);
    flow.link(BOOLEAN, out);
    // A trap's answer is checked against the target.
    test(flow, target, key, Mode.hasOwn);
    if (mode === Mode.hasOwn) describeProperty(flow, only(proxy), only(key));
    else
      trapOr(mode === Mode.has ? 'has' : 'deleteProperty', [name], flow.newSet(), () =>
        mode === Mode.has ? test(flow, target, key, mode) : deleteKey(flow, target, key),
      );
  };

  const listOf = ({ args }: Call): PointsToSet => {
    const list = flow.newArray();
    fillArray(flow, list, args);
    return only(list);
  };
  const whenCallable = (run: () => void): void => whenType(flow, innermost, Type.function, run);
  flow.watch(target, (value) =>
    value.sort === 'object' && value.proxy ? flow.link(value.proxy.innermost, innermost) : flow.add(innermost, value),
  );
  proxy.native = (call, receiver) =>
    whenCallable(() =>
      trapOr('apply', [receiver, listOf(call)], call.result, () =>
        flow.link(callFunction(flow, target, receiver, call.args, call), call.result),
      ),
    );
  proxy.nativeConstructor = (call, instance, newTarget) =>
    whenCallable(() =>
      trapOr('construct', [listOf(call), newTarget], call.result, () => {
        const inner = newCall(flow, call.args, call);
        flow.link(inner.result, call.result);
        const made = instance ?? only(newInstance(flow, newTarget));
        flow.watch(target, (constructor) => initialise(flow, inner, constructor, newTarget, made));
        if (!instance) flow.link(made, call.result);
      }),
    );
  return proxy;
}
