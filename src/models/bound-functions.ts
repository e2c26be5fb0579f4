import { Arguments, type Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import { Mode, prototypesOf, type Obj } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { STRING, Symbols } from '../ir/primitives.ts';
import { readName, test } from '../semantics/access.ts';
import { callEach, newCall } from '../semantics/calls.ts';
import { construct } from '../semantics/dispatch.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { testInstance } from '../semantics/instances.ts';
import { whenType } from '../semantics/narrowing.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';
import { getPrototype, watchEachProxy } from './prototypes.ts';

export function installBind(library: Library): void {
  library.methods(library.functionPrototype, 'bind', (call, receiver) =>
    library.gives(call, bind(library.flow, call, receiver)),
  ).isHarmless = 'with anything';
}

function joinArguments(flow: Flow, { sets, rest }: Arguments, later: Arguments): Arguments {
  if (!rest) return new Arguments([...sets, ...later.sets], later.rest);
  // A list that was spread may be shorter than it looks, and the later arguments then move up.
  const others = flow.union(...later.from(0));
  const orLater = (set: PointsToSet): PointsToSet => {
    const either = flow.union(set);
    whenType(flow, set, Type.undefined, () => flow.link(others, either));
    return either;
  };
  return new Arguments(sets.map(orLater), flow.union(rest, others));
}

function bind(flow: Flow, binding: Call, targets: PointsToSet): Obj {
  const receiver = binding.args.at(flow, 0);
  const passOn = (call: Call): Call => {
    const inner = newCall(flow, joinArguments(flow, binding.args.drop(1), call.args), call);
    flow.link(inner.result, call.result);
    return inner;
  };
  // A call meets each callee once, which ends the circle in `this.run = this.run.bind(this)`.
  const addsArguments = binding.args.from(1).length > 0;
  const bound = flow.newNative('a bound function', (call) =>
    callEach(flow, addsArguments ? passOn(call) : call, targets, receiver),
  );
  flow.weakTargets.noteParts(bound, [targets, ...binding.args.from(0)]);
  flow.observer?.onBind(bound, targets);
  bound.nativeConstructor = (call, instance) => {
    if (instance) escape(flow, flow.union(targets, instance));
    const inner = passOn(call);
    flow.watch(targets, (target) => construct(flow, inner, target));
  };
  // Its own name and length come from its target's, whose getters and traps run at once.
  for (const name of ['name', 'length']) test(flow, targets, flow.constants.string(name), Mode.runGetters);
  watchEachProxy(flow, targets, ({ runTrap }) => {
    runTrap('getPrototypeOf');
    runTrap('getOwnPropertyDescriptor', only(STRING));
  });
  bound.prepare = (object) =>
    flow.onBehalfOf(object, () => {
      flow.inheritFromFunction(object);
      getPrototype(flow, targets, prototypesOf(object));
      // `instanceof` asks the target in its place.
      const hasInstance = flow.newNative('a bound function', (call) =>
        testInstance(flow, call.args.at(flow, 0), targets, call.result),
      );
      defineValue(flow, object, Symbols.hasInstance, only(hasInstance), false);
      for (const name of ['name', 'length'])
        defineValue(flow, object, flow.constants.string(name), readName(flow, targets, name), false);
    });
  return bound;
}
