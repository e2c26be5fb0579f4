import type * as ast from 'acorn';
import { Arguments, Call } from '../../heap/call.ts';
import type { Context } from '../../heap/context.ts';
import { partOf } from '../../heap/lookups.ts';
import { define, lock, watchMembers } from '../../heap/members.ts';
import { prototypesOf } from '../../heap/object.ts';
import { only, type PointsToSet } from '../../heap/sets.ts';
import type { ArgumentList } from '../../ir/instructions.ts';
import { OWN_KEY, STRING, UNDEFINED } from '../../ir/primitives.ts';
import { stringOf } from '../../syntax/ast.ts';
import type { Chunk } from '../../syntax/bindings.ts';
import { EvalReached, evaluatedNameOf } from '../../syntax/exposure.ts';
import { NONE, blanks, plus } from '../../syntax/lists.ts';
import { Type } from '../../syntax/types.ts';
import { assign } from '../access.ts';
import { callEach, callFunction, invokeEach } from '../calls.ts';
import { convert, watchKeys } from '../conversions.ts';
import { construct, initialise } from '../dispatch.ts';
import { listKeys } from '../enumeration.ts';
import { callUnknown, escape } from '../escape.ts';
import type { Flow } from '../flow.ts';
import { spreadList } from '../iteration.ts';
import { importedValues, loadChunks, moduleOf, namespaceOf } from '../modules.ts';
import { narrowByType } from '../narrowing.ts';
import { exposePrivates } from '../privates.ts';
import { awaited, promiseOf } from '../promises.ts';
import { escapeReadOnly } from '../read-only-escape.ts';
import type { Rules } from './rules.ts';

export const callRules: Rules<'call' | 'invoke' | 'new' | 'super' | 'eval' | 'import' | 'preload' | 'copyExports'> = {
  call(flow, context, { out, callee, receiver, args }) {
    flow.site!.visit(context, context.setOf(callee));
    context.sets[out] = callEach(flow, callIn(flow, context, args), context.setOf(callee), context.setOf(receiver));
  },

  invoke(flow, context, { out, object, key, args }) {
    const call = callIn(flow, context, args);
    const objects = context.setOf(object);
    flow.site!.visit(context, objects, context.keysOf(key));
    if (typeof key === 'number') watchKeys(flow, context.setOf(key), (each) => invokeEach(flow, call, objects, each));
    else invokeEach(flow, call, objects, key);
    context.sets[out] = call.result;
  },

  new(flow, context, { out, callee, args }) {
    const call = callIn(flow, context, args);
    flow.site!.visit(context, context.setOf(callee));
    flow.watch(context.setOf(callee), (value) => construct(flow, call, value));
    context.sets[out] = call.result;
  },

  super(flow, context, { args }) {
    const call = callIn(flow, context, args);
    const parents = prototypesOf(context.method!);
    flow.site!.visit(context, parents);
    flow.watch(parents, (parent) => initialise(flow, call, parent, context.newTarget, context.receiver));
    // An object that the base constructor returns becomes `this`, and the result of `new`.
    flow.link(call.result, context.receiver);
    let constructor = context;
    while (constructor.code.routine.kind === 'arrow') constructor = constructor.parent!;
    flow.link(call.result, constructor.result);
  },

  // The variables in sight were exposed where they were declared.
  eval(flow, context, { out, args }) {
    const call = hiddenCallIn(flow, context, args);
    const node = flow.site!.node as ast.CallExpression;
    context.sets[out] = call.result;
    callUnknown(flow, call, undefined);
    for (const { target } of node.visibleBindings!) if (target) escape(flow, importedValues(flow, target));
    if (evaluatedNameOf(node) !== undefined) return;
    if (!flow.program.exposesToEval) throw new EvalReached();
    escape(flow, flow.union(context.receiver, context.newTarget));
    const home = context.method?.closure!.home;
    if (home) flow.escapeObject(home);
    exposePrivates(flow, flow.site!);
  },

  import(flow, context, { out, source, options }) {
    const isSpelled = stringOf((flow.site!.node as ast.ImportExpression).source) !== undefined;
    const namespaces = flow.newSet();
    convert(flow, context.setOf(source), 'text');
    if (options !== undefined) escapeReadOnly(flow, context.setOf(options));
    flow.watch(context.setOf(source), (specifier) => {
      for (const chunk of loadChunks(flow, context.code.routine.chunk, specifier, isSpelled))
        flow.link(chunk === 'external' ? flow.realm.importExternal(specifier) : importChunk(flow, chunk), namespaces);
    });
    context.sets[out] = only(promiseOf(flow, namespaces));
  },

  // Every lazy import goes through Vite's one helper, where all of them would meet. It gets a stand-in for the loader.
  preload(flow, context, { out, callee, args }) {
    const call = hiddenCallIn(flow, context, args);
    const nothing = only(UNDEFINED);
    const idleLoader = flow.newNative('a loader', (inner) => flow.add(inner.result, promiseOf(flow, nothing)));
    callFunction(flow, context.setOf(callee), nothing, new Arguments([only(idleLoader), ...call.args.from(1)]));
    // The helper shows a rejection to the listeners of an event.
    context.sets[out] = only(
      promiseOf(flow, flow.union(awaited(flow, callFunction(flow, call.args.at(flow, 0), nothing, [])), nothing)),
    );
  },

  // Rolldown's helper lists a CommonJS module's exports only to give its namespace a getter for each.
  copyExports(flow, context, { out, helper, args }) {
    const given = hiddenCallIn(flow, context, args).args;
    const [targets, sources] = [given.at(flow, 0), given.at(flow, 1)];
    flow.modelled.add(helper);
    // A proxy notices the listing, whether or not the namespace is used.
    flow.watch(
      sources,
      (source) =>
        source.sort === 'object' &&
        source.proxy &&
        listKeys(flow, only(source), { strings: true, symbols: false, hidden: true }),
    );
    // Some versions give the namespace the getter itself, whose `this` is then the namespace.
    flow.watch(
      sources,
      (source) =>
        source.sort === 'object' &&
        watchMembers(flow, source, ({ getters, isLocked, value }) => {
          if (getters && isLocked)
            flow.watch(
              getters,
              (getter) =>
                getter.sort === 'object' &&
                getter.closure?.routine?.usesThis &&
                flow.link(callFunction(flow, only(getter), targets, []), value),
            );
        }),
    );
    flow.watch(targets, (target) => {
      for (const key of [STRING, OWN_KEY]) {
        // A write would count as a use of the namespace's keys.
        const member =
          target.sort === 'object' && !target.isBuiltIn ? define(flow, target, key, true) : assign(flow, target, key);
        if (!member) continue;
        narrowByType(flow, sources, Type.anyObject, partOf(flow, member, 'forwards'));
        lock(flow, member);
      }
    });
    context.sets[out] = targets;
  },
};

/** The engine makes up the namespace of a CommonJS chunk. */
function importChunk(flow: Flow, chunk: Chunk): PointsToSet {
  const { commonJs } = moduleOf(flow, chunk);
  if (commonJs) escape(flow, commonJs.get('module')!);
  return only(commonJs ? flow.unknown : namespaceOf(flow, chunk));
}

/** The call that the current site makes in a context. */
function callIn(flow: Flow, context: Context, { registers, isSpread, dropsResult, handler }: ArgumentList): Call {
  const site = flow.site!;
  const sets = registers.length === 0 ? NONE : blanks<PointsToSet>(registers.length);
  for (let index = 0; index < registers.length; index++) sets[index] = context.setOf(registers[index]);
  const call = new Call(site, isSpread ? spreadList(flow, sets, isSpread) : Arguments.of(sets), flow.newSet());
  call.caller = call.initiator = context.whole;
  call.handler = context.setOf(handler);
  call.depth = context.depth;
  call.dropsResult = dropsResult;
  site.calls = plus(site.calls, call);
  return call;
}

function hiddenCallIn(flow: Flow, context: Context, args: ArgumentList): Call {
  return Object.assign(callIn(flow, context, args), { hasHiddenCallee: true });
}
