import type { Call } from '../heap/call.ts';
import { partOf } from '../heap/lookups.ts';
import { copyValue } from '../heap/marks.ts';
import { define, lock, watchMembers, watchMembersAt } from '../heap/members.ts';
import { prototypesOf, type Member, type Obj } from '../heap/object.ts';
import { only, type Value } from '../heap/sets.ts';
import { ANY_KEY, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, watchChain } from '../semantics/access.ts';
import type { Flow } from '../semantics/flow.ts';
import { importedValues } from '../semantics/modules.ts';
import { isFunction } from '../syntax/ast.ts';
import { partsOfDelegate, type Delegate, type ReExportHelper } from '../syntax/re-export-helpers.ts';
import { Type } from '../syntax/types.ts';

/** Gives the target a getter for each export of the source. Anything but an ordinary module is left to the helper's code. */
export function runReExport(flow: Flow, call: Call, callee: Obj, helper: ReExportHelper, followCode: () => void): void {
  const [sources, targets] = [helper.position, 1 - helper.position].map((index) => call.args.at(flow, index));
  const isOrdinary = (value: Value): value is Obj => {
    if (value.types & Type.nullish && value.sort === 'primitive') return false;
    const fits =
      value.sort === 'object' &&
      !value.isBuiltIn &&
      !value.isUnknown &&
      !value.isPlatform &&
      !value.isContainer &&
      !value.proxy;
    if (!fits) followCode();
    return fits;
  };
  flow.link(helper.returnsSource ? sources : only(UNDEFINED), call.result);
  if (helper.delegate) checkDelegate(flow, callee, helper.delegate, followCode);
  flow.watch(targets, (target) => {
    if (target.sort === 'primitive' || !isOrdinary(target)) return followCode();
    // It has escaped, or may refuse new members.
    watchMembersAt(flow, target, flow.constants.string('__esModule'), ({ key }) => key === ANY_KEY && followCode());
    flow.watch(sources, (source) => isOrdinary(source) && forwardExports(flow, source, target, helper, followCode));
  });
}

function checkDelegate(flow: Flow, { closure }: Obj, delegate: Delegate, followCode: () => void): void {
  const { target, scope, slot } = delegate.variable;
  const values = target ? importedValues(flow, target) : closure!.environment.at(scope.routine.depth).setOf(slot!);
  flow.watch(values, (value) => {
    const node = value.sort === 'object' ? value.closure?.routine?.node : undefined;
    const parts = node && isFunction(node) ? partsOfDelegate(node, delegate) : undefined;
    if (!parts) return followCode();
    for (const part of parts) flow.modelled.add(part);
  });
}

function forwardExports(
  flow: Flow,
  source: Obj,
  target: Obj,
  { skipped }: ReExportHelper,
  followCode: () => void,
): void {
  const done = new Set<Member>();
  readName(flow, only(source), '__esModule');
  watchChain(flow, prototypesOf(source), (ancestor) => {
    if (ancestor.sort === 'primitive') return;
    watchMembers(flow, ancestor, ({ isEnumerable, trap }) => (isEnumerable || trap) && followCode());
  });
  watchMembers(flow, source, (member) => {
    const { key, getters, setters } = member;
    if (!member.isEnumerable || member.isAbsent || key.types & Type.symbol || skipped.has(key.text)) return;
    if (key.isDynamic || key.isReserved || setters) return followCode();
    // The target may get the very getter, whose `this` it then is.
    if (getters) flow.watch(getters, (getter) => seesReceiver(getter) && followCode());
    if (done.has(member)) return;
    done.add(member);
    const copy = define(flow, target, key, true);
    copyValue(flow, member, copy);
    lock(flow, copy);
    flow.add(
      partOf(flow, copy, 'getters'),
      flow.newNative(RE_EXPORT, ({ result }) => read(flow, only(source), key, result)),
    );
  });
}

const RE_EXPORT = 'a getter of a re-export';

function seesReceiver(getter: Value): boolean {
  return getter.sort === 'object' && (getter.closure ? !!getter.closure.routine?.usesThis : getter.label !== RE_EXPORT);
}
