import type * as ast from 'acorn';
import { isLostIn } from '../flow/admission.ts';
import { LOOSE_TOKEN_BIT, MIXTURE_BIT, type Cell, type Value } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { holderOf } from '../flow/heap/access.ts';
import { Families, Mode, type Lookup, type Member, type Obj } from '../flow/heap/object.ts';
import type { Key, Primitive } from '../flow/primitives.ts';
import type { Site, Visit } from '../flow/site.ts';
import type { Routine } from '../program/bindings.ts';
import { Type } from '../program/types.ts';

/** `hollow`: the key is seen, but not the value. */
export type Verdict = 'keep' | 'hollow' | 'remove';

export function verdictOf(members: readonly Member[]): Verdict {
  return members.some(({ read }) => read) ? 'keep' : members.some(({ seen }) => seen) ? 'hollow' : 'remove';
}

export function isCalled(flow: Flow, routine: Routine | undefined): boolean {
  return !!routine && !!flow.codes.get(routine)?.entry.isLive;
}

/** The values of a cell, without those that a crowd in it stands for. */
export function valuesOf(cell: Cell): Value[] {
  return cell.crowds ? cell.values.filter((value) => !isLostIn(cell, value)) : cell.values;
}

export function lookupOf(flow: Flow, value: Value, key: Key, mode: Mode): Lookup | undefined {
  const owner = value.sort === 'crowd' ? value.root : holderOf(flow, value);
  return owner?.lookups?.[mode]?.get(key);
}

/** The members that an assignment writes, unless the write has an effect of its own. */
export function writtenMembers(visits: readonly Visit[]): { members: Member[]; mayThrow: boolean } | undefined {
  const members: Member[] = [];
  let mayThrow = false;
  for (const { subject, other } of visits) {
    if (subject.bits & (MIXTURE_BIT | LOOSE_TOKEN_BIT)) return undefined;
    for (const value of valuesOf(subject)) {
      if (value.sort === 'primitive') {
        mayThrow = true;
        continue;
      }
      for (const key of other!.values as Primitive[]) {
        const member = (value.sort === 'crowd' ? value.root.store : value).members?.get(key);
        const changesLength = value.family === Families.containers && (key.isWild || key.isNumeric);
        if (!member || changesLength || key.isReserved && key.text !== 'constructor' || key.text === 'length' || key.text === 'lastIndex') return undefined;
        if (value.sort === 'object' && (value.holdsOnlyNumbers || value.isAmbient)) return undefined;
        members.push(member);
      }
    }
  }
  return members.length > 0 ? { members, mayThrow } : undefined;
}

export function verdictOfAssignment(node: ast.AssignmentExpression, visits = node.site?.visits): Verdict {
  const { left, operator } = node;
  if (operator !== '=' || left.type !== 'MemberExpression' || left.object.type === 'Super' || left.property.type === 'PrivateIdentifier') return 'keep';
  const written = visits && writtenMembers(visits);
  if (!written) return 'keep';
  const verdict = verdictOf(written.members);
  return verdict === 'remove' && (written.mayThrow || left.object.mayBeUnset || mayConvertKey(left.property)) ? 'hollow' : verdict;
}

export function mayConvertKey(key: ast.AnyNode): boolean {
  return !!key.site?.keys?.some(({ types }) => types & Type.anyObject);
}

/** The constant that a read of an enum's member always gives. */
export function enumConstantAt(flow: Flow, { visits, members }: Site): Primitive | undefined {
  const found = new Set<Value>();
  for (const { subject } of visits!) {
    for (const value of subject.values) {
      if (value.sort !== 'object' || !members!.some(({ owner }) => owner === value)) return undefined;
      const lookup = lookupOf(flow, value, members![0].key, Mode.peek);
      if (!lookup || lookup.hooks) return undefined;
      for (const result of lookup.values.values) found.add(result);
    }
  }
  const [constant] = found;
  return found.size === 1 && constant.sort === 'primitive' && constant.form === 'constant' ? constant : undefined;
}

/** The functions and classes that must stay as they are, mostly because their text may be run. */
export function quotedNodes(flow: Flow): Set<ast.Node> {
  const nodes = new Set<ast.Node>([...flow.modelled, ...flow.weakTargets.idleCaptors]);
  const add = ({ closure }: Obj): unknown => closure && nodes.add(closure.classNode ?? closure.routine!.node);
  const crowds = new Set<Value>();
  // In haste, the foreign value takes the place of a crowd that has escaped.
  const isMixed = (cell: Cell): boolean => !!cell.crowds || (flow.isInHaste && (cell.bits & flow.foreignBit) !== 0);
  for (const { functions, company } of flow.quotations) {
    // A function whose text is run is not first filed among many unrelated values.
    if (!flow.isStrict && company.some(isMixed)) continue;
    for (const value of functions.values) {
      if (value.sort === 'object' && (flow.isStrict || !value.crowd || !functions.isFixed)) add(value);
      else if (value.sort === 'crowd' && !crowds.has(value.root)) {
        crowds.add(value.root);
        value.root.objects.forEach(add);
      }
    }
  }
  return nodes;
}

/** The functions whose `length` is read, which their parameters decide. */
export function measuredNodes(flow: Flow): Set<ast.Node> {
  const length = flow.constants.string('length');
  return new Set(flow.preparedFunctions.flatMap(({ members, closure }) => (members!.get(length)!.read && closure!.routine?.node) || []));
}
