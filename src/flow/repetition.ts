import { isClass, isFunction, spelledKey } from '../program/ast.ts';
import type { Flow } from './flow.ts';
import type { Frame } from './frame.ts';
import type { Obj } from './heap/object.ts';
import type { Site } from './site.ts';

/** Whether a value stands for more than one object: it is made in a loop, or in a function that may run again. A second call can turn up at any time. */
export function mayBeMany(flow: Flow, { site, isShared }: Obj): boolean {
  if (isShared || !site || site.isInLoop || !makesOneValuePerFrame(site)) return true;
  return !flow.codeOf(site.routine).frames.every(runsOnce);
}

/** `new` and most built-ins may give one value to several places. */
function makesOneValuePerFrame({ node }: Site): boolean {
  if (node.type !== 'CallExpression') return node.type === 'ObjectExpression' || isClass(node) || isFunction(node);
  return node.callee.type === 'MemberExpression' && spelledKey(node.callee.property, node.callee.computed) === 'create';
}

function runsOnce(first: Frame): boolean {
  let frame = first;
  while (frame.parent) {
    const call = frame.soleCall;
    if (!call?.caller || call.site!.isInLoop) return false;
    frame = call.caller;
  }
  return true;
}
