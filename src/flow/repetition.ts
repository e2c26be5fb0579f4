import { isClass, isFunction, spelledKey } from '../program/ast.ts';
import type { Flow } from './flow.ts';
import type { Frame } from './frame.ts';
import type { Obj } from './heap/object.ts';
import type { Site } from './site.ts';

/** Finds the values that stand for more than one object: those made in a loop, or in a function that may run again. */
export class Repetition {
  private readonly flow: Flow;
  private waiting: { readonly object: Obj; readonly run: () => void }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  whenMany(object: Obj, run: () => void): void {
    if (this.mayBeMany(object)) run();
    else this.waiting.push({ object, run });
  }

  /** A second call of a function can turn up at any time. */
  settle(): void {
    const { waiting } = this;
    this.waiting = [];
    for (const { object, run } of waiting) this.whenMany(object, run);
  }

  private mayBeMany({ site, isShared }: Obj): boolean {
    if (isShared || !site || site.isInLoop || !makesOneValuePerFrame(site)) return true;
    return !this.flow.codeOf(site.routine).frames.every(runsOnce);
  }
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
