import type * as ast from 'acorn';
import { asArguments, fillArray } from '../flow/arrays.ts';
import type { Arguments, Call } from '../flow/call.ts';
import { callFunction, construct, initialise, newCall, newInstance } from '../flow/calls.ts';
import { Cell, only } from '../flow/cell.ts';
import { whenType } from '../flow/comparisons.ts';
import { convert, keysOf, noteQuotation, watchKeys } from '../flow/conversions.ts';
import { ALL_KEYS, ENUMERABLE_KEYS, arrayOfKeys, listKeys } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { access, deleteKey, invoke, read, readFor, readName, test, write, writeFor } from '../flow/heap/access.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { defineValue, memberOf } from '../flow/heap/members.ts';
import { Families, Mode, isRead, type Lookup, type Obj } from '../flow/heap/object.ts';
import { escape, escapeUnlessMixed } from '../flow/outside.ts';
import { ANY_KEY, BOOLEAN, NUMBER, OWN_KEY, SOURCE_TEXT, STRING, Symbols, UNDEFINED, isHidden, type Key } from '../flow/primitives.ts';
import { ancestorsOf, spelledKey, stringOf } from '../program/ast.ts';
import { definitionOf } from '../program/globals.ts';
import { Type } from '../program/types.ts';
import { installBind } from './bound-functions.ts';
import { defineProperty, describeProperty, keyAsValue, readDescriptors } from './descriptors.ts';
import type { Library } from './library.ts';
import { lockAll } from './objects.ts';
import { getPrototype, setPrototype, watchEachProxy } from './prototypes.ts';

/** The arguments in an array-like, as `apply` takes them. */
function listedArguments(flow: Flow, lists: Cell): Arguments {
  convert(flow, readName(flow, lists, 'length'), 'number');
  return asArguments(flow, [], lists);
}

export function installFunction(library: Library): void {
  const { flow, functionPrototype } = library;
  const compile = (call: Call, receiver?: Cell): void => {
    library.convertArguments(call, 't');
    if (receiver) escapeUnlessMixed(flow, receiver);
    // Where `Function` is named, there is no doubt. It also turns up as the `constructor` of any function.
    const isNamed = !!call.site && isCallOf(call.site.node, 'Function');
    library.gives(call, !isNamed ? flow.realm.stranger : asksForGlobal(call) ? giveGlobal : flow.realm.foreign);
    flow.add(flow.thrown, flow.realm.onlooker);
  };
  const giveGlobal = library.function('return this', (call) => library.gives(call, library.global));
  const constructor = library.class('Function', functionPrototype, compile, (call) => compile(call));
  // Every function has it as its `constructor`, but text is run where that is plain to see.
  if (!flow.isStrict) constructor.blend = () => flow.realm.onlooker;
  functionPrototype.native = (call) => library.gives(call, UNDEFINED);
  flow.ordinaryHasInstance = library.methods(functionPrototype, Symbols.hasInstance, (call, receiver) => {
    // The program does not get the prototype, so it need not join the mixture. A mixed function keeps its own anyway.
    flow.watch(receiver, (constructor) => access(flow, constructor, flow.constants.string('prototype'), constructor === flow.mixture.token ? Mode.runGetters : Mode.read, new Cell()));
    watchEachProxy(flow, library.argument(call, 0), ({ runTrap }) => runTrap('getPrototypeOf'));
    library.gives(call, BOOLEAN);
  });
  functionPrototype.members!.get(Symbols.hasInstance)!.isLocked = true;
  library.values(functionPrototype, 'name', only(STRING));
  library.values(functionPrototype, 'length', only(NUMBER));
  library.values(functionPrototype, 'caller? arguments?', only(flow.realm.onlooker));
  library.methods(functionPrototype, 'call', (call, receiver) => library.gives(call, callFunction(flow, receiver, library.argument(call, 0), call.args.drop(1), call)));
  library.methods(functionPrototype, 'apply', (call, receiver) =>
    library.gives(call, callFunction(flow, receiver, library.argument(call, 0), listedArguments(flow, library.argument(call, 1)), call)));
  installBind(library);
  library.methods(functionPrototype, 'toString', (call, receiver) => {
    if (!call.isConversion) noteQuotation(flow, call, receiver);
    library.gives(call, SOURCE_TEXT);
  });
  const { resumablePrototype, iteratorPrototype, asyncIteratorPrototype } = flow.realm;
  library.values(resumablePrototype, 'prototype?', flow.union(only(iteratorPrototype), only(asyncIteratorPrototype)));
  // No global names these constructors.
  const resumable = library.class('AsyncFunction GeneratorFunction', resumablePrototype, compile, (call) => compile(call), library.object('Function'));
  resumable.blend = constructor.blend;
  flow.add(resumable.prototypes!, constructor);
  library.values(resumablePrototype, Symbols.toStringTag, only(STRING));
}

/** `Function('return this')()` is the classic way to the global object. */
function asksForGlobal({ site, caller }: Call): boolean {
  const node = site!.node as ast.CallExpression | ast.NewExpression;
  if (!caller || node.arguments.length !== 1 || !/^ *return this;? *$/.test(stringOf(node.arguments[0]) ?? '')) return false;
  const user = ancestorsOf(site!.routine.node, node).at(-1);
  return user?.type === 'CallExpression' && user.callee === node;
}

function isCallOf(node: ast.AnyNode, name: string): boolean {
  const callee = node.type === 'CallExpression' || node.type === 'NewExpression' ? definitionOf(node.callee) : undefined;
  return callee?.type === 'Identifier' ? callee.name === name : callee?.type === 'MemberExpression' && spelledKey(callee.property, callee.computed) === name;
}

export function installReflect(library: Library): void {
  const { flow } = library;
  const reflect = library.object('Reflect');
  library.values(library.global, 'Reflect', only(reflect));
  library.values(reflect, Symbols.toStringTag, only(STRING));
  const at = (call: Call, index: number): Cell => library.argument(call, index);
  const keys = (call: Call): Cell => keysOf(flow, at(call, 1));
  const answering = (names: string, run: (call: Call) => void): unknown => library.methods(reflect, names, (call) => {
    run(call);
    library.gives(call, BOOLEAN);
  });
  library.methods(reflect, 'get', (call) => watchKeys(flow, keys(call), (key) => {
    if (call.site && key.form === 'constant' && flow.observer?.observes(key)) flow.observer.onRead(call.site, at(call, 0), only(key), call.result);
    if (call.args.from(2).length > 0) readFor(flow, at(call, 0), key, at(call, 2), call.result);
    else read(flow, at(call, 0), key, call.result);
  }));
  answering('set', (call) => watchKeys(flow, keys(call), (key) => {
    if (call.args.from(3).length === 0) write(flow, at(call, 0), key, at(call, 2));
    else setThrough(flow, at(call, 0), key, at(call, 2), at(call, 3));
  }));
  answering('has', (call) => watchKeys(flow, keys(call), (key) => test(flow, at(call, 0), key, Mode.has)));
  answering('deleteProperty', (call) => watchKeys(flow, keys(call), (key) => deleteKey(flow, at(call, 0), key)));
  answering('defineProperty', (call) => defineProperty(flow, at(call, 0), keys(call), at(call, 2)));
  answering('setPrototypeOf', (call) => setPrototype(flow, at(call, 0), at(call, 1)));
  answering('preventExtensions', (call) => lockAll(flow, at(call, 0)));
  answering('isExtensible', (call) => watchEachProxy(flow, at(call, 0), ({ runTrap }) => runTrap('isExtensible')));
  library.methods(reflect, 'ownKeys', (call) => library.gives(call, arrayOfKeys(flow, at(call, 0), ALL_KEYS)));
  library.methods(reflect, 'getPrototypeOf', (call) => getPrototype(flow, at(call, 0), call));
  library.methods(reflect, 'getOwnPropertyDescriptor', (call) => library.gives(call, describeProperty(flow, at(call, 0), keys(call)), UNDEFINED));
  library.methods(reflect, 'apply', (call) => library.gives(call, callFunction(flow, at(call, 0), at(call, 1), listedArguments(flow, at(call, 2)), call)));
  library.methods(reflect, 'construct', (call) => {
    const inner = newCall(flow, listedArguments(flow, at(call, 1)), call);
    library.gives(call, inner.result);
    if (call.args.cells.length < 3 || call.args.rest) flow.watch(at(call, 0), (target) => construct(flow, inner, target));
    if (call.args.from(2).length === 0) return;
    const instance = only(newInstance(flow, at(call, 2)));
    flow.watch(at(call, 0), (target) => initialise(flow, inner, target, at(call, 2), instance));
    library.gives(call, instance);
  });
}

/** A write to `targets` on behalf of other receivers, which get the member if no setter takes it. */
function setThrough(flow: Flow, targets: Cell, key: Key, values: Cell, receivers: Cell): void {
  write(flow, targets, key, values);
  writeFor(flow, targets, key, receivers, values);
  watchEachProxy(flow, receivers, ({ runTrap, hasTrap }) => {
    hasTrap('getOwnPropertyDescriptor', () => runTrap('getOwnPropertyDescriptor', keyAsValue(key)));
    hasTrap('defineProperty', () => runTrap('defineProperty', keyAsValue(key), only(describeProperty(flow, targets, only(key)))));
  });
}

export function installProxy(library: Library): void {
  const { flow } = library;
  // Proxies are pinned, so there is one per place, however many frames run it.
  const byPlace = new Map<ast.AnyNode | undefined, { proxy: Obj; handler: Cell }>();
  const make = (call: Call): Obj => {
    let made = byPlace.get(call.site?.node);
    if (!made) byPlace.set(call.site?.node, (made = newProxy(flow)));
    flow.link(library.argument(call, 0), made.proxy.proxy!.target);
    flow.link(library.argument(call, 1), made.handler);
    return made.proxy;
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

function newProxy(flow: Flow): { proxy: Obj; handler: Cell } {
  const proxy = flow.newObject(undefined, Type.anyObject, Families.plain);
  const target = new Cell();
  const innermost = new Cell();
  const handler = new Cell();
  const runTrap = (name: string, ...more: Cell[]): Cell => {
    const result = invoke(flow, handler, flow.constants.string(name), [target, ...more]);
    // Without these traps, a listing of the proxy is just one of its target.
    if (name === 'ownKeys') for (const trap of ['ownKeys', 'getOwnPropertyDescriptor']) hasTrap(trap, () => listOwnKeys(result));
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
  const listOwnKeys = (lists: Cell): void => {
    readName(flow, lists, 'length');
    const described = describeProperty(flow, only(proxy), keysOf(flow, flow.union(read(flow, lists, NUMBER), listKeys(flow, target, ALL_KEYS))));
    readName(flow, only(described), 'enumerable');
  };
  /** Runs a trap, or else does the same to the target. */
  const trapOr = (name: string, more: Cell[], out: Cell, forward: () => void): void => {
    flow.link(runKeyedTrap(name, more), out);
    whenType(flow, readName(flow, handler, name), Type.nullish, forward);
  };
  const hasTrap = (name: string, run: () => void): void => whenType(flow, readName(flow, handler, name), Type.function, run);
  Object.assign(proxy, { label: 'a proxy', isPinned: true, proxy: { target, innermost, runTrap, hasTrap } });
  flow.weakTargets.noteParts(proxy, [target, handler]);
  flow.onEscape.set(proxy, () => escape(flow, flow.union(target, handler)));

  // A proxy may be its own target here, so each use of a key is worked out once.
  const uses = new Map<Key, ({ receivers: Cell; values: Cell; out: Cell } | undefined)[]>();
  const shared = new Map<string, { more: Cell[]; result: Cell }>();
  /** In haste, all keys share one call of each trap. */
  const runKeyedTrap = (name: string, more: Cell[]): Cell => {
    if (!flow.isHasty(proxy)) return runTrap(name, ...more);
    if (!shared.has(name)) {
      const cells = more.map(() => new Cell());
      shared.set(name, { more: cells, result: runTrap(name, ...cells) });
    }
    const call = shared.get(name)!;
    more.forEach((cell, index) => flow.link(cell, call.more[index]));
    return call.result;
  };
  memberOf(proxy, ANY_KEY).trap = ({ key, mode, written }: Lookup, receiver, out) => {
    const byMode = uses.get(key) ?? [];
    const known = byMode[mode];
    const use = (byMode[mode] ??= { receivers: new Cell(), values: new Cell(), out: new Cell() });
    uses.set(key, byMode);
    flow.link(receiver, use.receivers);
    if (written) flow.link(writtenValues(flow, written, key), use.values);
    else flow.link(use.out, out);
    if (!known) startUse(key, mode, use.receivers, use.values, use.out);
  };
  const startUse = (key: Key, mode: Mode, receivers: Cell, values: Cell, out: Cell): void => {
    if (isHidden(key)) {
      if (mode !== Mode.write) read(flow, target, key, out);
      if (key.form === 'brand') read(flow, runTrap('getPrototypeOf'), key, out);
      return;
    }
    const name = keyAsValue(key);
    // Among many keys this one may blur into any string, which must still reach the method that it names.
    if (key.form === 'constant') flow.words.add(key.text);
    // To read all that a proxy has, its keys are listed first.
    if (key === OWN_KEY && mode !== Mode.write) listKeys(flow, only(proxy), ENUMERABLE_KEYS);
    if (mode === Mode.write) return trapOr('set', [name, values, receivers], out, () => setThrough(flow, target, key, values, receivers));
    if (isRead(mode) || mode === Mode.runGetters) return trapOr('get', [name, receivers], out, () => readFor(flow, target, key, receivers, out));
    if (mode === Mode.accessors) return void test(flow, target, key, mode, out);
    flow.link(BOOLEAN, out);
    // A trap's answer is checked against the target.
    test(flow, target, key, Mode.hasOwn);
    if (mode === Mode.hasOwn) describeProperty(flow, only(proxy), only(key));
    else trapOr(mode === Mode.has ? 'has' : 'deleteProperty', [name], new Cell(), () => (mode === Mode.has ? test(flow, target, key, mode) : deleteKey(flow, target, key)));
  };

  const listOf = ({ args }: Call): Cell => {
    const list = flow.newArray();
    fillArray(flow, list, args);
    return only(list);
  };
  const whenCallable = (run: () => void): void => whenType(flow, innermost, Type.function, run);
  flow.watch(target, (value) => (value.sort === 'object' && value.proxy ? flow.link(value.proxy.innermost, innermost) : flow.add(innermost, value)));
  proxy.native = (call, receiver) => whenCallable(() =>
    trapOr('apply', [receiver, listOf(call)], call.result, () => flow.link(callFunction(flow, target, receiver, call.args, call), call.result)));
  proxy.nativeConstructor = (call, instance, newTarget) => whenCallable(() => trapOr('construct', [listOf(call), newTarget], call.result, () => {
    const inner = newCall(flow, call.args, call);
    flow.link(inner.result, call.result);
    const made = instance ?? only(newInstance(flow, newTarget));
    flow.watch(target, (constructor) => initialise(flow, inner, constructor, newTarget, made));
    if (!instance) flow.link(made, call.result);
  }));
  return { proxy, handler };
}
