import type * as ast from 'acorn';
import { isFunction } from '../../program/ast.ts';
import { Binding } from '../../program/bindings.ts';
import { moduleAt } from '../../program/bundle.ts';
import { Type } from '../../program/types.ts';
import type { CallPlan } from '../call-rules.ts';
import { Arguments, type Call } from '../call.ts';
import { callFunction } from '../calls.ts';
import { only, type Cell } from '../cell.ts';
import { narrowByType } from '../comparisons.ts';
import { listKeys } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import type { Register } from '../frame.ts';
import { assign } from '../heap/access.ts';
import { define, lock, partOf } from '../heap/members.ts';
import { OWN_KEY, STRING, UNDEFINED } from '../primitives.ts';
import { promiseOf } from '../promises.ts';
import type { Builder } from './builder.ts';

/** Lowers a call of one of the bundler's own helpers that has a rule. A helper is known by its name and its module. */
export function lowerHostHelper(builder: Builder, node: ast.CallExpression, helper: Register, plan: CallPlan): Register | undefined {
  const binding = node.callee.binding?.target instanceof Binding ? node.callee.binding.target : node.callee.binding;
  return binding?.name.startsWith('__') ? lowerByRule(builder, node, binding, helper, plan) : undefined;
}

function lowerByRule(builder: Builder, node: ast.CallExpression, binding: Binding, helper: Register, plan: CallPlan): Register | undefined {
  const { flow } = builder;
  const module = moduleAt({ chunk: binding.scope.routine.chunk.source, offset: binding.declaredAt - 1 })?.id;
  const lower = (rule: (call: Call, helper: Cell) => Cell): Register =>
    builder.compute(node, (frame) => rule(Object.assign(plan.callIn(flow, frame), { isOpaque: true }), frame.cell(helper)));
  if (binding.name.startsWith('__vitePreload') && module === '\0vite/preload-helper.js') return lower((call, callee) => preload(flow, call, callee));
  const { definition } = binding;
  if (!binding.name.startsWith('__copyProps') || module !== '\0rolldown/runtime.js' || !definition || !isFunction(definition)) return undefined;
  flow.modelled.add(definition);
  return lower((call) => copyProperties(flow, call));
}

/** Every lazy import goes through Vite's one helper, where all of them would meet. It gets a stand-in for the loader. */
function preload(flow: Flow, call: Call, helper: Cell): Cell {
  const nothing = only(UNDEFINED);
  flow.idleLoader ??= flow.newNative('a loader', (inner) => flow.add(inner.result, promiseOf(flow, nothing)));
  callFunction(flow, helper, nothing, new Arguments([only(flow.idleLoader), ...call.args.from(1)]));
  return only(promiseOf(flow, flow.union(callFunction(flow, call.args.at(flow, 0), nothing, [], call), nothing)));
}

/** Rolldown's helper lists a CommonJS module's exports only to give its namespace a getter for each. */
function copyProperties(flow: Flow, { args }: Call): Cell {
  const targets = args.at(flow, 0);
  // A proxy notices the listing, whether or not the namespace is used.
  flow.watch(args.at(flow, 1), (source) => source.sort === 'object' && source.proxy && listKeys(flow, only(source), { strings: true, symbols: false, hidden: true }));
  flow.watch(targets, (target) => {
    for (const key of [STRING, OWN_KEY]) {
      // A write would count as a use of the namespace's keys.
      const member = target.sort === 'object' && !target.isAmbient && target !== flow.mixture.token ? define(flow, target, key, true) : assign(flow, target, key);
      if (!member) continue;
      narrowByType(flow, args.at(flow, 1), Type.anyObject, partOf(flow, member, 'forwards'));
      lock(flow, member);
    }
  });
  return targets;
}
