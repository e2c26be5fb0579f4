import type { Call } from '../heap/call.ts';
import { announce } from '../heap/lookups.ts';
import { defineDefinite } from '../heap/members.ts';
import { Mode, derivedOf, type Obj } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { FALSE, Primitive, Symbols, TRUE, type Key } from '../ir/primitives.ts';
import { hasOwnInstance } from '../policy/contexts.ts';
import { Type } from '../syntax/types.ts';
import { access, read, readName } from './access.ts';
import { invoke } from './calls.ts';
import type { Flow } from './flow.ts';
import { narrowByMember, whenType } from './narrowing.ts';
import { mayBeMany } from './repetition.ts';

/** The object that a `new` of a function of the bundle gives. */
export function instanceFor(flow: Flow, { site, caller }: Call, constructor: Obj): Obj {
  const closure = constructor.closure!;
  const place = caller && hasOwnInstance(site!.node, closure) ? site!.node : undefined;
  const instances = (closure.instances ??= new Map());
  return (
    instances.get(place) ??
    flow.onBehalfOf(constructor, () => {
      const instance = Object.assign(newInstance(flow, only(constructor)), { newTarget: constructor });
      instances.set(place, instance);
      flow.definiteFields.foresee(instance, constructor);
      return instance;
    })
  );
}

/** An object that inherits from the `prototype` of each of `constructors`. */
export function newInstance(flow: Flow, constructors: PointsToSet, fallback: Obj = flow.realm.objectPrototype): Obj {
  const instance = flow.newObject(undefined);
  flow.watch(readName(flow, constructors, 'prototype'), (prototype) =>
    flow.add(instance.prototypes!, prototype.sort === 'primitive' ? fallback : prototype),
  );
  flow.onInstance?.(instance);
  return instance;
}

/** A class exists only once its base does. Which fields an instance is sure to have depends on all its bases. */
export function whenBasesAreKnown(flow: Flow, constructor: Obj, run: () => void): void {
  const visited = new Set<Value>();
  for (
    let heir: Value = constructor;
    heir.sort === 'object' && heir.closure?.classNode?.superClass && !visited.has(heir);
  ) {
    visited.add(heir);
    const bases: PointsToSet = heir.prototypes!;
    if (bases.types === 0) return whenType(flow, bases, Type.all, () => whenBasesAreKnown(flow, constructor, run));
    [heir] = bases.values;
  }
  run();
}

/** A key that exactly the heirs of `prototype` have, so that `instanceof` is a lookup like any other. */
export function brandOf(flow: Flow, prototype: Obj): Key {
  const derived = derivedOf(prototype);
  if (!derived.brand) {
    derived.brand = new Primitive('brand', 0, '[[brand]]');
    const member = defineDefinite(flow, prototype, derived.brand, only(TRUE), false);
    announce(flow, member);
    // Where one value stands for many prototypes, an heir of one is no heir of the next.
    if (!prototype.isBuiltIn)
      flow.when(
        () => mayBeMany(flow, prototype),
        () => flow.add(member.value, FALSE),
      );
  }
  return derived.brand;
}

/** Runs with the brand of each prototype that `instanceof` looks for, or without one where that cannot be told. */
function watchBrands(flow: Flow, classes: PointsToSet, run: (brand: Key | undefined, prototype?: Value) => void): void {
  const key = flow.constants.string('prototype');
  flow.watch(classes, (constructor) => {
    if (constructor.sort === 'primitive') return;
    if (constructor.isUnknown || !(constructor.closure ?? constructor.members?.has(key))) return run(undefined);
    flow.watch(
      read(flow, only(constructor), Symbols.hasInstance),
      (method) => method.types & Type.function && method !== flow.realm.ordinaryHasInstance && run(undefined),
    );
    flow.watch(read(flow, only(constructor), key), (prototype) => {
      if (prototype.sort === 'object')
        run(prototype.proxy || prototype.isUnknown ? undefined : brandOf(flow, prototype), prototype);
    });
  });
}

// value instanceof Class:  true if value inherits the brand of Class.prototype
export function testInstance(flow: Flow, values: PointsToSet, classes: PointsToSet, out: PointsToSet): void {
  invoke(flow, classes, Symbols.hasInstance, [values]);
  watchBrands(flow, classes, (brand, prototype) => {
    if (!brand) return flow.link(BOOLEAN, out);
    const answers = flow.newSet();
    flow.watch(values, (value) => {
      if (value.sort === 'primitive' || value === prototype) flow.add(out, FALSE);
      if (value.sort === 'object') access(flow, value, brand, Mode.read, answers);
    });
    flow.watch(answers, ({ types }) => {
      if (types & Type.truthy) flow.add(out, TRUE);
      if (types & Type.falsy) flow.add(out, FALSE);
    });
  });
}

export function narrowByInstance(
  flow: Flow,
  from: PointsToSet,
  classes: PointsToSet,
  isInstance: boolean,
  to: PointsToSet,
): void {
  watchBrands(flow, classes, (brand, prototype) => {
    if (!brand) return flow.link(from, to);
    const objects = flow.newSet();
    flow.watch(from, (value) => {
      if (value.sort === 'object') flow.add(objects, value);
      if (!isInstance && (value.sort === 'primitive' || value === prototype)) flow.add(to, value);
    });
    narrowByMember(flow, objects, brand, isInstance ? Type.truthy : Type.falsy, to);
  });
}
