import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import type { Lookup, Member, Mode } from '../heap/object.ts';
import type { Value } from '../heap/sets.ts';
import type { Visit } from '../heap/site.ts';
import type { Key, Primitive } from '../ir/primitives.ts';
import { holderOf } from '../semantics/access.ts';
import type { Flow } from '../semantics/flow.ts';
import { contains } from '../syntax/ast.ts';
import type { Binding, Routine } from '../syntax/bindings.ts';
import { Type } from '../syntax/types.ts';

/** `hollow`: the key is seen, but not the value. */
export type Verdict = 'keep' | 'hollow' | 'remove';

export function verdictOf(members: readonly Member[]): Verdict {
  return members.some(({ read }) => read) ? 'keep' : members.some(({ seen }) => seen) ? 'hollow' : 'remove';
}

/** Missing where the use is not followed. */
export function lookupOf(flow: Flow, value: Value, key: Key, mode: Mode): Lookup | undefined {
  const owner = holderOf(flow, value);
  return owner?.isUnknown ? undefined : owner?.lookups?.[mode]?.get(key);
}

/** The members that an assignment writes, unless the write has an effect of its own. */
export function writtenMembers(visits: readonly Visit[]): { members: Member[]; mayThrow: boolean } | undefined {
  const members: Member[] = [];
  let mayThrow = false;
  for (const { subject, other } of visits) {
    for (const value of subject.values) {
      if (value.sort === 'primitive') {
        // A string or a number may inherit a setter.
        if ((value.types & Type.nullish) === 0) return undefined;
        mayThrow = true;
        continue;
      }
      for (const key of other!.values as Primitive[]) {
        const member = value.members?.get(key);
        const changesLength = value.isContainer && (key.isDynamic || key.isNumeric);
        if (
          !member ||
          changesLength ||
          (key.isReserved && key.text !== 'constructor') ||
          key.text === 'length' ||
          key.text === 'lastIndex'
        )
          return undefined;
        if (value.holdsOnlyNumbers || value.isBuiltIn || value.isUnknown) return undefined;
        members.push(member);
      }
    }
  }
  return members.length > 0 ? { members, mayThrow } : undefined;
}

export function verdictOfAssignment(node: ast.AssignmentExpression, visits = node.site?.visits): Verdict {
  const { left, operator } = node;
  if (
    operator !== '=' ||
    left.type !== 'MemberExpression' ||
    left.object.type === 'Super' ||
    left.property.type === 'PrivateIdentifier'
  )
    return 'keep';
  const written = visits && writtenMembers(visits);
  if (!written) return 'keep';
  const verdict = verdictOf(written.members);
  return verdict === 'remove' && (written.mayThrow || left.object.mayBeUnset || mayConvertKey(left.property))
    ? 'hollow'
    : verdict;
}

/** For a call that does nothing but define a member. */
export function verdictOfField({ site }: ast.CallExpression): Verdict {
  const { calls, definitions } = site!;
  const hasOneCallee = ({ entries, contexts, hasUnknownCallee }: Call): boolean =>
    entries.length === 1 && !contexts && !hasUnknownCallee;
  const written = definitions?.length === calls!.length && calls!.every(hasOneCallee) && writtenMembers(definitions);
  return written && !written.mayThrow ? verdictOf(written.members) : 'keep';
}

export function mayConvertKey(key: ast.AnyNode): boolean {
  return !!key.site?.keys?.some(({ types }) => types & Type.anyObject);
}

/** The functions and classes that must stay as they are, mostly because their text may be run. */
export function quotedNodes(flow: Flow): Set<ast.Node> {
  const nodes = new Set<ast.Node>(flow.modelled);
  for (const [routine, captured] of flow.weakTargets.captors)
    if (!flow.procedures.has(routine) || namesInDeadCode(routine, captured)) nodes.add(routine.node);
  for (const { values } of flow.quotations) {
    for (const value of values)
      if (value.sort === 'object' && value.closure) nodes.add(value.closure.classNode ?? value.closure.routine!.node);
  }
  return nodes;
}

function namesInDeadCode({ node }: Routine, captured: ReadonlySet<Binding | 'this'>): boolean {
  const isCaptured = (part: ast.AnyNode): boolean =>
    captured.has(part.binding!) || (part.type === 'ThisExpression' && captured.has('this'));
  return contains(node, (part) => !!part.entry && !part.entry.isLive && contains(part, isCaptured));
}

/** The functions whose `length` is read, which their parameters decide. */
export function measuredNodes(flow: Flow): Set<ast.Node> {
  const length = flow.constants.string('length');
  return new Set(
    flow.preparedFunctions.flatMap(
      ({ members, closure }) => (members!.get(length)!.read && closure!.routine?.node) || [],
    ),
  );
}
