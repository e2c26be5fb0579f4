import type * as ast from 'acorn';
import { markRead } from '../heap/marks.ts';
import { Mode } from '../heap/object.ts';
import type { Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { UNDEFINED, type Key, type Primitive } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { memberNameOf } from '../syntax/ast.ts';
import type { Chunk, Routine } from '../syntax/bindings.ts';
import { Namespaces } from '../syntax/namespaces.ts';
import { Type } from '../syntax/types.ts';
import { tuning } from '../tuning.ts';
import { lookupOf } from './members.ts';
import type { Purity } from './purity.ts';

/** The reads of enums' members that are replaced by their value. Must come before any verdict, since each other read is a use of the member. */
export function inlineEnums(
  flow: Flow,
  purity: Purity,
  quoted: ReadonlySet<ast.Node>,
  mayInline: (node: ast.AnyNode, chunk: Chunk) => boolean,
): Map<ast.AnyNode, Primitive> {
  const inlined = new Map<ast.AnyNode, Primitive>();
  const staying: Site[] = [];
  const namespaces = new Namespaces(flow.program.initialisation);
  for (const site of flow.enumReads) {
    const { node, routine } = site;
    const canReplace =
      node.type === 'MemberExpression' &&
      !node.isTarget &&
      !node.optional &&
      mayInline(node, routine.chunk) &&
      !isInQuotedCode(quoted, routine);
    const isFilled =
      canReplace && isPlainPath(node.object) && namespaces.isFilled(node.object) && staysFilled(flow, node.object);
    const constant =
      isFilled || (canReplace && isPlainPath(node.object) && purity.isPure(node, routine.chunk))
        ? constantAt(flow, site, isFilled)
        : undefined;
    if (constant && isShortLiteral(constant, site.members![0].key)) inlined.set(node, constant);
    else staying.push(site);
  }
  for (const site of staying) for (const member of site.members!) markRead(member, { reason: 'use', site });
  return inlined;
}

/** Whether each step of a path reads plain data that is always an object, and that nothing deletes. */
function staysFilled(flow: Flow, node: ast.AnyNode): boolean {
  if (node.type !== 'MemberExpression') return true;
  const key = flow.constants.string(memberNameOf(node)!);
  const holdsObjects = (owner: Value): boolean => {
    if (owner.sort === 'primitive') return owner === UNDEFINED;
    const lookup = lookupOf(flow, owner, key, Mode.read);
    const isSteady =
      !!lookup &&
      !lookup.hooks &&
      !owner.lookups![Mode.delete] &&
      !owner.dynamicMembers &&
      !owner.lookups![Mode.write]?.get(key)?.hooks;
    return isSteady && !((owner.members?.get(key)?.value.types ?? Type.undefined) & Type.primitive);
  };
  return (
    !!node.site?.visits?.every(({ subject }) => subject.values.every(holdsObjects)) && staysFilled(flow, node.object)
  );
}

/** The constant that a read of an enum's member always gives. The flow cannot tell that a namespace `isFilled`, and has `undefined` too. */
function constantAt(flow: Flow, { visits, members }: Site, isFilled: boolean): Primitive | undefined {
  const found = new Set<Value>();
  for (const { subject } of visits!) {
    for (const value of subject.values) {
      if (isFilled && value === UNDEFINED) continue;
      if (value.sort !== 'object' || !members!.some(({ owner }) => owner === value)) return undefined;
      const lookup = lookupOf(flow, value, members![0].key, Mode.peek);
      if (!lookup || lookup.hooks) return undefined;
      for (const result of lookup.values.values) found.add(result);
    }
  }
  const [constant] = found;
  return found.size === 1 && constant.sort === 'primitive' && constant.form === 'constant' ? constant : undefined;
}

/** `Infinity` is a variable, and the program may have one of its own. */
function isShortLiteral({ types, text }: Primitive, name: Key): boolean {
  return (
    text.length <= Math.max(tuning.longestInlined, name.text.length) &&
    ((types & Type.string) !== 0 || Number.isFinite(Number(text)))
  );
}

/** A `?.` may give `undefined` instead, and the runs in which it does leave no visit at the read. */
function isPlainPath(node: ast.AnyNode): boolean {
  return (
    node.type === 'Identifier' ||
    node.type === 'ThisExpression' ||
    (node.type === 'MemberExpression' && !node.computed && !node.optional && isPlainPath(node.object))
  );
}

function isInQuotedCode(quoted: ReadonlySet<ast.Node>, inner: Routine): boolean {
  for (let routine: Routine | undefined = inner; routine; routine = routine.parent) {
    if (quoted.has(routine.node) || (routine.classNode && quoted.has(routine.classNode))) return true;
  }
  return false;
}
