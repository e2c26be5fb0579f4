import type * as ast from 'acorn';
import { forEachChild, isFunction } from '../program/ast.ts';
import type { Routine } from '../program/bindings.ts';
import { definitionOf } from '../program/globals.ts';
import { Type } from '../program/types.ts';
import type { Call } from './call.ts';
import type { Cell } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Code } from './frame.ts';
import { tuning } from './limits.ts';

/** A copy costs the routine's own text, and some of its inner functions', which may be copied with it. */
export function costOf({ size, innerSize, kind }: Routine): number {
  return kind === 'fields' || kind === 'statics' ? Math.min(size, 300) : Math.max(40, size - innerSize * 0.75);
}

/** Whether a call gets a frame of its own. If so, that is charged to the function's budget. */
export function deservesOwnCopy(flow: Flow, call: Call, code: Code): boolean {
  const { routine } = code;
  if ((code.region.isInHaste && flow.isHasty(call.site)) || routine.kind === 'fields') return false;
  const cost = costOf(routine);
  if (cost > tuning.reflectiveHelperSize) return false;
  // Compilers' helpers are called hundreds of times, and call further helpers to list and convert keys.
  const isMover = isMoverFor(call, routine) || (!!call.caller?.servesMover && cost <= (routine.kind === 'function' ? tuning.keyFunctionSize : tuning.keyHelperSize));
  if (call.depth >= (isMover ? tuning.moverDepth : tuning.helperDepth)) return false;
  if (cost > tuning.helperSize && !routine.isReflective && !isMover) return false;
  // With nothing passed in, only the objects that it makes could tell its callers apart.
  if (code.parameters.length === 0 && code.rest === undefined && code.arguments === undefined && !routine.allocates) return false;
  if (!isInBudget(call, code, cost, isMover)) return false;
  // Arguments that are already mixed have nothing left to keep apart.
  if (call.args.cells.some(({ crowds }) => crowds) && (!isMover || code.callCopies >= tuning.helperCopies && !passesOneKey(call, routine))) return false;
  // A helper that calls itself walks a structure, whose parts meet anyway.
  for (let { caller } = call; caller; caller = caller.copiedFor) if (caller.code === code) return false;
  code.callCopies++;
  return true;
}

function isInBudget(call: Call, { routine, callCopies }: Code, cost: number, isMover: boolean): boolean {
  if (!isMover && !(cost <= tuning.helperSize && setsUpModule(call, routine))) return callCopies < tuning.helperCopies && callCopies * cost <= tuning.helperBudget;
  const charge = isMover && passesOneKey(call, routine) ? Math.min(cost, tuning.keyCopyCost) : cost;
  return callCopies < tuning.moverCopies && callCopies * charge <= tuning.moverBudget;
}

/** Whether the small helpers that this copy calls are copied as freely as it is. */
export function servesMover(call: Call, routine: Routine): boolean {
  return isMoverFor(call, routine) || (!!call.caller?.servesMover && passesOneKey(call, routine));
}

/** A mover passes members, a whole class or a coroutine's values from one argument to another. */
function isMoverFor(call: Call, routine: Routine): boolean {
  return routine.movesMembers || call.args.cells.some(isGeneratorFunction) || (routine.wrapsMover ??= routine.kind === 'function' && routine.size <= tuning.helperSize && handsOnToMover(routine));
}

/** An async function is lowered to a generator, which is handed to a helper that drives it. */
function isGeneratorFunction({ isFixed, values }: Cell): boolean {
  const value = isFixed ? values.at(0) : undefined;
  const node = value?.sort === 'object' ? value.closure?.routine?.node : undefined;
  return !!node && isFunction(node) && node.generator;
}

/** `function createClass(made, methods) { defineProperties(made.prototype, methods); }` */
function handsOnToMover(routine: Routine): boolean {
  let isFound = false;
  const visit = (node: ast.AnyNode): void => {
    const callee = node.type === 'CallExpression' && node.arguments.some(({ binding }) => binding?.kind === 'parameter') ? definitionOf(node.callee) : undefined;
    if (callee?.routine?.movesMembers) isFound = true;
    else if (!isFunction(node)) forEachChild(node, visit);
  };
  forEachChild(routine.node, visit);
  return isFound;
}

/** A factory of functions that a top level calls, such as a bundler's wrapper of a CommonJS module. The text bounds the number of such calls. */
function setsUpModule({ caller, site }: Call, { innerSize }: Routine): boolean {
  return innerSize > 0 && caller?.code.routine.kind === 'module' && !site!.isInLoop;
}

/** A cell that is not fixed may still get further keys, which is worth the risk for a compiler's helper. */
function passesOneKey({ args }: Call, { kind }: Routine): boolean {
  return args.cells.some(({ isFixed, values }) => (isFixed || kind === 'function') && values.length === 1 && (values[0].types & (Type.string | Type.symbol)) !== 0);
}
