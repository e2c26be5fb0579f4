import { Mode, derivedOf, type Obj } from '../heap/object.ts';
import { Use, only, soleValueOf, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Hint } from '../ir/instructions.ts';
import { INDEX_TEXT, NUMBER, STRING, Symbols, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import { resultOf } from './access.ts';
import { newCall } from './calls.ts';
import type { Flow } from './flow.ts';
import { whenType } from './narrowing.ts';
import { isMarker, noteUse, passMarkers } from './observer.ts';

/** A built-in takes these values as text or as numbers. What it makes of a followed string is not followed, so that is a use. */
export function convert(flow: Flow, set: PointsToSet, hint: Hint): void {
  runConversions(flow, set, hint);
  noteUse(flow, set, hint === 'text' ? 'string method' : 'number');
}

// `${value}`, +value:  object ∈ set(value) ⇒ call(object[Symbol.toPrimitive] or toString or valueOf)
/** Only for a rule that itself passes the markers on, or says how they are used. */
export function runConversions(flow: Flow, set: PointsToSet, hint: Hint): void {
  const use = hint === 'text' ? Use.text : Use.number;
  if (set.uses & use || (set.isFixed && (set.types & Type.anyObject) === 0)) return;
  if (!set.isFixed) set.uses |= use;
  flow.subscribe(set, new Conversion(hint));
}

class Conversion extends Subscriber<Value, Flow> {
  private readonly hint: Hint;

  constructor(hint: Hint) {
    super();
    this.hint = hint;
  }

  meet(flow: Flow, value: Value): void {
    if (value.sort === 'primitive') return;
    if (value.closure) flow.quotations.add(only(value));
    primitiveOf(flow, value, this.hint);
  }
}

/** The primitives that an object converts to. */
export function primitiveOf(flow: Flow, object: Obj, hint: Hint): PointsToSet {
  const { text, number } = derivedOf(object);
  return (hint === 'text' ? text : number) ?? flow.onBehalfOf(object, () => startConversion(flow, object, hint));
}

function startConversion(flow: Flow, object: Obj, hint: Hint): PointsToSet {
  const out = (derivedOf(object)[hint] = flow.newSet());
  if (object.isUnknown) {
    flow.addBits(out, Type.string | Type.number | Type.symbol);
    return out;
  }
  const names = hint === 'text' ? ['toString', 'valueOf'] : ['valueOf', 'toString'];
  const keys = [Symbols.toPrimitive, ...names.map((name) => flow.constants.string(name))];
  let tried = 0;
  const attempt = (index: number): void => {
    if (index < tried || index === keys.length) return;
    tried = index + 1;
    const call = newCall(flow, index === 0 ? [only(STRING)] : []);
    call.isConversion = true;
    const methods = resultOf(flow, object, keys[index], Mode.read);
    flow.watch(methods, (method) => flow.dispatch(call, method, receiverFor(flow, method, object)));
    flow.watch(call.result, (result) => {
      if (result.sort === 'primitive') return flow.add(out, result);
      if (result === flow.unknown) flow.link(flow.union(primitiveOf(flow, result, hint), flow.escapedKeys.here), out);
      if (index > 0) attempt(index + 1);
    });
    whenType(flow, methods, Type.anySort & ~Type.function, () => attempt(index + 1));
  };
  flow.later(() => attempt(0));
  return out;
}

/**
 * Polyfills and monitors replace `Function.prototype.toString`, so that their wrappers look like the originals.
 * Such a patch gets a view of another package's function: it can do all with that, but other scripts only read what it hands on.
 */
export function receiverFor(flow: Flow, method: Value, object: Obj): PointsToSet {
  const { realm, constants } = flow;
  const isUnrelatedPatch =
    method.sort === 'object' &&
    !!method.closure &&
    !flow.areAdjacent(method.package, object.package) &&
    realm.functionPrototype.members!.get(constants.string('toString'))!.value.listed.includes(method);
  return only(isUnrelatedPatch ? realm.viewOf(object) : object);
}

/** The keys that a set's values are converted to. */
export function keysOf(flow: Flow, set: PointsToSet): PointsToSet {
  const sole = soleValueOf(set);
  if (sole?.sort === 'primitive' && !isMarker(sole)) return only(flow.constants.keyOf(sole));
  const keys = flow.newSet();
  const addKey = (value: Value): void => {
    if (isMarker(value)) flow.observer!.onUse(value, 'key');
    else if (value.sort === 'primitive') flow.add(keys, flow.constants.keyOf(value));
    else flow.watch(primitiveOf(flow, value, 'text'), addKey);
    // "Any string" leaves the reserved keys out.
    if (value.sort === 'object' && value.isUnknown) flow.link(flow.escapedKeys.here, keys);
  };
  flow.watch(set, addKey);
  return keys;
}

export function watchKeys(flow: Flow, keys: PointsToSet, run: (key: Key) => void): void {
  flow.watch(keys, run as (value: Value) => void);
}

/** `${value}`, which leaves a key as it is. */
export function asStrings(flow: Flow, values: PointsToSet): PointsToSet {
  const out = flow.newSet();
  flow.watch(values, (value) => {
    if (value === flow.unknown) flow.link(flow.escapedKeys.here, out);
    if (value.sort !== 'primitive') flow.add(out, STRING);
    else if (value === NUMBER || value === INDEX_TEXT) flow.add(out, INDEX_TEXT);
    else if ((value.types & Type.symbol) === 0) flow.add(out, flow.constants.keyOf(value));
  });
  return passMarkers(flow, [values], out, 'whole');
}
