import { isFunction } from '../program/ast.ts';
import { plus } from '../program/lists.ts';
import { bindClosure } from './binding.ts';
import { Arguments, Call, feedHub, newHub, type Entry } from './call.ts';
import { Cell, NOTHING, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { access } from './heap/access.ts';
import { watchObjects, type Crowd } from './heap/crowd.ts';
import { prototypesOf, whenPrepared } from './heap/members.ts';
import { Mode, derivedOf, type Native, type NativeHubs, type Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { callForeign, callUnfollowed, escape } from './outside.ts';
import { PerRegion } from './region.ts';
import { Type } from '../program/types.ts';
import { Watcher } from './watcher.ts';

/** A call that the language or a built-in makes, on behalf of `within` if that is known. */
export function newCall(flow: Flow, args: readonly Cell[] | Arguments, within?: Call): Call {
  const call = new Call(within?.site ?? flow.site, args instanceof Arguments ? args : Arguments.of(args));
  call.unwinder = within ? within.unwinder : flow.strayExceptions;
  call.depth = within?.depth ?? 1;
  call.nativeDepth = (within?.nativeDepth ?? 0) + 1;
  return call;
}

export function callFunction(flow: Flow, callees: Cell, receiver: Cell, args: readonly Cell[] | Arguments, within?: Call): Cell {
  const call = newCall(flow, args, within);
  flow.attach(callees, new Callees(call, receiver));
  return call.result;
}

/** Binds a call to each function of a cell. */
export class Callees extends Watcher {
  private readonly call: Call;
  private readonly receiver: Cell;

  constructor(call: Call, receiver: Cell) {
    super();
    this.call = call;
    this.receiver = receiver;
  }

  meet(flow: Flow, callee: Value): void {
    callValue(flow, this.call, callee, this.receiver);
  }
}

// callee(args):  function ∈ cell(callee) ⇒ args ⊆ parameters(function), result(function) ⊆ result
export function callValue(flow: Flow, call: Call, callee: Value, receiver: Cell): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  if (callee === flow.mixture.token) return flow.mixture.call(call, receiver);
  if (callee.sort === 'crowd') return callCrowd(flow, call, callee.root, receiver);
  if (callee.closure) {
    if (!callee.closure.classNode) bindClosure(flow, call, callee, receiver, undefined, call.result);
    return;
  }
  if (callee === flow.realm.foreign) return enterForeign(flow, call, receiver);
  if (callee.native) callNative(flow, call, callee, callee.native, receiver);
}

function callNative(flow: Flow, call: Call, callee: Obj, native: Native, receiver: Cell): void {
  if (isRunaway(call, callee)) {
    const hub = (hubsOf(callee, call).call ??= newNativeHub(call));
    feedHub(flow, hub, call);
    return callValue(flow, hub, callee, receiver);
  }
  enter(flow, call, callee, receiver, undefined, (entry) => native(call, entry.receiver));
}

function enterForeign(flow: Flow, call: Call, receiver: Cell): void {
  const { site } = flow;
  flow.site = call.site;
  if (call.isForeign) escape(flow, receiver);
  else {
    call.isForeign = (call.origin ?? call).isOpaque = true;
    callForeign(flow, call, receiver);
    flow.realm.onForeignCall(call);
  }
  flow.site = site;
}

/** Built-ins that call each other make new calls without end. Past a point, all further ones share a hub. */
function isRunaway(call: Call, native: Obj): boolean {
  if (call.nativeDepth === 0 || call.entryOf(native)) return false;
  const hubs = call.hubReceiver && hubsOf(native, call);
  if (call === hubs?.call || call === hubs?.new) return false;
  if (call.nativeDepth > tuning.nativeDepth) return true;
  const counts = (derivedOf(native).indirectCalls ??= new Map());
  const count = (counts.get(call.site) ?? 0) + 1;
  counts.set(call.site, count);
  return count > tuning.indirectCallsPerSite && !call.isConversion;
}

function hubsOf(native: Obj, { site }: Call): NativeHubs {
  return (derivedOf(native).nativeHubs ??= new PerRegion(() => ({}))).of(site?.region);
}

function newNativeHub({ site }: Call): Call {
  return Object.assign(newHub(site), { nativeDepth: tuning.nativeDepth });
}

function callCrowd(flow: Flow, call: Call, crowd: Crowd, receiver: Cell): void {
  const derived = derivedOf(crowd);
  if (!derived.hub) {
    const hub = (derived.hub = newHub(call.site));
    watchObjects(flow, crowd, (callee) => callValue(flow, hub, callee, hub.hubReceiver!));
  }
  feedHub(flow, derived.hub, call);
  flow.link(receiver, derived.hub.hubReceiver!);
}

/** Sets a callee up once per call. Further receivers join the first. */
function enter(flow: Flow, call: Call, callee: Obj, receiver: Cell | undefined, newTarget: Cell | undefined, start: (entry: Entry) => void): void {
  const origin = call.origin ?? call;
  const known = origin.entryOf(callee);
  const entry = known ?? { callee, receiver: new Cell(), newTarget: NOTHING, result: call.result };
  if (receiver) flow.link(receiver, entry.receiver);
  if (newTarget) flow.link(newTarget, entry.newTarget === NOTHING ? (entry.newTarget = new Cell()) : entry.newTarget);
  if (known) return flow.link(known.result, call.result);
  origin.entries = plus(origin.entries, entry);
  flow.site = call.site;
  start(entry);
}

/** `new callee(args)` */
export function construct(flow: Flow, call: Call, callee: Value): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  if (callee === flow.mixture.token) return flow.mixture.construct(call);
  if (callee.sort === 'crowd') {
    const derived = derivedOf(callee.root);
    if (!derived.constructionHub) {
      const hub = (derived.constructionHub = newHub(call.site));
      watchObjects(flow, callee, (member) => construct(flow, hub, member));
    }
    return feedHub(flow, derived.constructionHub, call);
  }
  if (callee.closure) {
    if (!isConstructor(callee)) return;
    const instance = only(instanceOf(flow, callee));
    flow.link(instance, call.result);
    return initialise(flow, call, callee, only(callee), instance);
  }
  const { nativeConstructor } = callee;
  if (!nativeConstructor) return;
  if (!isRunaway(call, callee)) return enter(flow, call, callee, undefined, only(callee), () => nativeConstructor(call, undefined, only(callee)));
  const hub = (hubsOf(callee, call).new ??= newNativeHub(call));
  feedHub(flow, hub, call);
  construct(flow, hub, callee);
}

/** Runs a constructor on an instance that exists, as `super(args)` does. The result holds only what replaces the instance. */
export function initialise(flow: Flow, call: Call, callee: Value, newTarget: Cell, instance: Cell): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  if (callee === flow.mixture.token) return flow.mixture.construct(call, flow.union(instance, newTarget));
  if (callee.sort === 'crowd') {
    (call.origin ?? call).isOpaque = true;
    return watchObjects(flow, callee, (member) => initialise(flow, call, member, newTarget, instance));
  }
  const { closure, nativeConstructor } = callee;
  if (nativeConstructor && call.nativeDepth > tuning.nativeDepth + 1) return callUnfollowed(flow, call, flow.union(only(callee), instance, newTarget));
  if (nativeConstructor) return enter(flow, call, callee, instance, newTarget, (entry) => nativeConstructor(call, entry.receiver, entry.newTarget));
  if (!closure || !isConstructor(callee)) return;
  if (closure.routine) {
    const returned = new Cell();
    flow.watch(returned, (value) => value.types & Type.anyObject && flow.add(call.result, value));
    return bindClosure(flow, call, callee, instance, newTarget, returned);
  }
  enter(flow, call, callee, instance, newTarget, (entry) => {
    const origin = call.origin ?? call;
    const inner = Object.assign(new Call(call.site, call.args), { origin, unwinder: call.unwinder, depth: call.depth, nativeDepth: call.nativeDepth });
    if (closure.classNode!.superClass) {
      flow.watch(prototypesOf(callee), (parent) => initialise(flow, inner, parent, entry.newTarget, entry.receiver));
      flow.link(inner.result, call.result);
    }
    if (!closure.fields) return;
    (origin.initializers ??= []).push(closure.fields.closure!.routine!);
    callFunction(flow, only(closure.fields), flow.union(entry.receiver, inner.result), [], call);
  });
}

/**
 * For a function that is already called with a `this` that stands for any object. `new` can do no more with it than that call,
 * unless its `prototype` is looked at.
 */
export function whenNewMatters(flow: Flow, callee: Obj, run: () => void): void {
  const { closure } = callee;
  if (closure && !isConstructor(callee)) return;
  if (!closure || !callee.prepare || closure.routine!.usesNewTarget) return run();
  // It still counts as constructed, so `constructor.name` may be its name.
  closure.instances ??= [];
  whenPrepared(flow, callee, run);
}

export function isConstructor({ closure }: Obj): boolean {
  if (closure!.classNode) return true;
  const { kind, node } = closure!.routine!;
  return kind === 'function' && isFunction(node) && !node.async && !node.generator;
}

function instanceOf(flow: Flow, constructor: Obj): Obj {
  const instances = (constructor.closure!.instances ??= []);
  if (instances.length >= tuning.instancesPerClass) return instances[instances.length - 1];
  const instance = Object.assign(newInstance(flow, only(constructor)), { region: constructor.region });
  instances.push(instance);
  flow.sureFields.foresee(instance, constructor);
  return instance;
}

/** An object that inherits from the `prototype` of each of `constructors`. */
export function newInstance(flow: Flow, constructors: Cell, fallback: Obj = flow.realm.objectPrototype): Obj {
  const instance = flow.newObject(undefined);
  const prototypes = new Cell();
  flow.watch(constructors, (constructor) => access(flow, constructor, flow.constants.string('prototype'), Mode.read, prototypes));
  flow.watch(prototypes, (prototype) => flow.add(instance.prototypes!, prototype.sort === 'primitive' ? fallback : prototype));
  flow.onInstance?.(instance);
  return instance;
}
