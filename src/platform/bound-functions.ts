import { Arguments, feedHub, newHub, type Call } from '../flow/call.ts';
import { callValue, construct, newCall } from '../flow/calls.ts';
import { Cell, only } from '../flow/cell.ts';
import { whenType } from '../flow/comparisons.ts';
import type { Flow } from '../flow/flow.ts';
import { readName, test } from '../flow/heap/access.ts';
import { defineValue } from '../flow/heap/members.ts';
import { Mode, type Obj } from '../flow/heap/object.ts';
import { escapeUnlessMixed } from '../flow/outside.ts';
import { STRING } from '../flow/primitives.ts';
import type { Site } from '../flow/site.ts';
import { Type } from '../program/types.ts';
import type { Library } from './library.ts';
import { watchEachProxy } from './prototypes.ts';

export function installBind(library: Library): void {
  const { flow } = library;
  // Compilers' helpers run `Object.assign.bind()`. A value for each of their copies would soon make a crowd.
  const bareBySite = new Map<Site | undefined, { readonly targets: Cell; readonly bound: Obj }>();
  library.methods(library.functionPrototype, 'bind', (call, receiver) => {
    if (call.args.from(0).length > 0) return library.gives(call, bind(flow, call, receiver));
    if (!bareBySite.has(call.site)) {
      const targets = new Cell();
      bareBySite.set(call.site, { targets, bound: bind(flow, call, targets) });
    }
    const { targets, bound } = bareBySite.get(call.site)!;
    flow.link(receiver, targets);
    library.gives(call, bound);
  }).isHarmless = 'with anything';
}

function joinArguments(flow: Flow, { cells, rest }: Arguments, later: Arguments): Arguments {
  if (!rest) return new Arguments([...cells, ...later.cells], later.rest);
  // A list that was spread may be shorter than it looks, and the later arguments then move up.
  const others = flow.union(...later.from(0));
  const orLater = (cell: Cell): Cell => {
    const either = flow.union(cell);
    whenType(flow, cell, Type.undefined, () => flow.link(others, either));
    return either;
  };
  return new Arguments(cells.map(orLater), flow.union(rest, others));
}

function bind(flow: Flow, binding: Call, targets: Cell): Obj {
  const receiver = binding.args.at(flow, 0);
  const hubs: Partial<Record<'call' | 'new', Call>> = {};
  const through = (kind: 'call' | 'new', call: Call, start: (inner: Call) => void): void => {
    if (!hubs[kind]) {
      const hub = (hubs[kind] = newHub(binding.site));
      const inner = newCall(flow, joinArguments(flow, binding.args.drop(1), hub.args), binding);
      inner.unwinder = hub.unwinder;
      flow.link(inner.result, hub.result);
      start(inner);
    }
    feedHub(flow, hubs[kind], call);
  };
  const callTargets = (call: Call): void => flow.watch(targets, (target) => callValue(flow, call, target, receiver));
  // A hub would let all callers of `Object.assign.bind()` meet.
  const bindsNoArgument = binding.args.from(1).length === 0;
  const bound = flow.newNative('a bound function', (call) => (bindsNoArgument ? callTargets(call) : through('call', call, callTargets)));
  flow.weakTargets.noteParts(bound, [targets, ...binding.args.from(0)]);
  bound.nativeConstructor = (call, instance) => {
    if (instance) escapeUnlessMixed(flow, flow.union(targets, instance));
    through('new', call, (inner) => flow.watch(targets, (target) => construct(flow, inner, target)));
  };
  // Its own name and length come from its target's, whose getters and traps run at once.
  for (const name of ['name', 'length']) test(flow, targets, flow.constants.string(name), Mode.runGetters);
  watchEachProxy(flow, targets, ({ runTrap }) => {
    runTrap('getPrototypeOf');
    runTrap('getOwnPropertyDescriptor', only(STRING));
  });
  bound.prepare = (object) => {
    flow.inheritFromFunction(object);
    for (const name of ['name', 'length']) defineValue(flow, object, flow.constants.string(name), readName(flow, targets, name), false);
  };
  return bound;
}
