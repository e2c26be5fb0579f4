import type { Context } from '../heap/context.ts';
import type { Obj } from '../heap/object.ts';
import type { Site } from '../heap/site.ts';
import { isClass, isFunction, spelledKey } from '../syntax/ast.ts';
import type { Flow } from './flow.ts';

/** Whether a value stands for more than one object: it is made in a loop, or in a function that may run again. A second call can turn up at any time. */
export function mayBeMany(flow: Flow, { site, isShared }: Obj): boolean {
  if (isShared || !site || site.node.isInLoop || !makesOneValuePerContext(site)) return true;
  return !flow.procedureOf(site.routine).contexts.every(runsOnce);
}

/** `new` and most built-ins may give one value to several places. */
function makesOneValuePerContext({ node }: Site): boolean {
  if (node.type !== 'CallExpression') return node.type === 'ObjectExpression' || isClass(node) || isFunction(node);
  return node.callee.type === 'MemberExpression' && spelledKey(node.callee.property, node.callee.computed) === 'create';
}

function runsOnce(first: Context): boolean {
  let context = first;
  while (context.parent) {
    const call = context.soleCall;
    if (!call?.caller || call.site!.node.isInLoop) return false;
    context = call.caller;
  }
  return true;
}
