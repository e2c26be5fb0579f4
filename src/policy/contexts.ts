import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import type { Context } from '../heap/context.ts';
import type { Closure, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { contains, forEachChild, isFunction, soleResultOf } from '../syntax/ast.ts';
import { isParameterOf, type Routine } from '../syntax/bindings.ts';
import { definitionOf } from '../syntax/globals.ts';
import { originOf } from '../syntax/required.ts';
import { tuning } from '../tuning.ts';

// Which calls get a context of their own. Each answer follows from the syntax and the chain of callers, never from what a set holds so far.

/**
 * A helper and a module's wrapper work for their caller's package. The small functions that a helper calls are helpers too,
 * since they list and convert its keys. `home` is the package of the callee.
 */
export function copyFor(call: Call, routine: Routine, home: Package): 'helper' | 'wrapper' | 'plain' | undefined {
  const { caller, depth, site } = call;
  if (routine.size > tuning.copyingHelper || routine.kind === 'fields' || depth >= tuning.nesting) return undefined;
  // One level of copies is still linear in the package's code.
  if (call.package.isOpaque && depth > 0) return undefined;
  // A function that calls itself walks a structure, whose parts meet anyway.
  for (let outer = call.initiator; outer; outer = outer.copiedFor) if (outer.code.routine === routine) return undefined;
  if (call.hasUnknownCaller) return undefined;
  // Browserify gives each module a `require` of its own.
  if (routine.parent!.loadsModules && routine.size <= tuning.smallFunction) return 'wrapper';
  if (copiesProperties(routine) || (site && drivesGenerator(site.node))) return 'helper';
  // Otherwise each of its callbacks would get the items of all its callers.
  if (routine.iterates && caller && !home.isOpaque) return 'plain';
  // Any other copy is made to keep the callers' results apart.
  if (!caller || call.dropsResult) return undefined;
  if (picksCallee(caller, site!.node)) return undefined;
  if (
    caller.servesHelper &&
    (routine.kind === 'function' || routine.kind === 'arrow') &&
    routine.size <= 2 * tuning.smallFunction
  )
    return 'helper';
  if (routine.size > tuning.smallFunction) return undefined;
  if (wrapsModule(caller, site!.node, routine)) return 'wrapper';
  return !home.isOpaque && (isRarelyCalled(site!.node) || passesArgumentOn(routine)) ? 'plain' : undefined;
}

/** Whether a function gets a context for each value of its first argument: one for each module that it loads. */
export const copiesPerKey = ({ loadsModules, usesThis, size }: Routine): boolean =>
  loadsModules && !usesThis && size <= tuning.copyingHelper;

/** Whether a method gets a context for this `this` alone. Only classes and their instances count, of which a program has few. */
export function copiesPerReceiver(routine: Routine, receiver: Obj, owner: Package): boolean {
  const made = (receiver.newTarget ?? receiver).closure?.environment;
  if (!made || made.depth >= tuning.nesting - 1 || receiver.isUnknown || owner.isOpaque) return false;
  return (
    routine.kind === 'fields' ||
    routine.size <= (routine.kind === 'constructor' ? tuning.copyingHelper : tuning.smallFunction)
  );
}

/** Whether a `new` gets an instance of its own: it is one of few that name the class. */
export function hasOwnInstance(node: ast.AnyNode, { classNode, routine }: Closure): boolean {
  const variable = node.type === 'NewExpression' ? node.callee.binding : undefined;
  return (
    !!variable &&
    variable.constructions <= tuning.fewUses &&
    definitionOf((node as ast.NewExpression).callee) === (classNode ?? routine!.node)
  );
}

/** It passes members, or a whole class, from one argument to another. Or it hands a parameter to a function that does. */
function copiesProperties(routine: Routine): boolean {
  return (
    routine.copiesProperties ||
    isLazyAlias(routine) ||
    (routine.wrapsCopying ??=
      routine.kind === 'function' && routine.size <= tuning.smallFunction && handsOnToHelper(routine))
  );
}

/** `function get(…) { get = Reflect.get || …; return get(…); }` */
function isLazyAlias({ node, size }: Routine): boolean {
  return node.type === 'FunctionDeclaration' && !!node.id?.binding!.replacesItself && size <= 2 * tuning.smallFunction;
}

/** `function createClass(made, methods) { defineProperties(made.prototype, methods); }` */
function handsOnToHelper(routine: Routine): boolean {
  let isFound = false;
  const visit = (node: ast.AnyNode): void => {
    const passesParameter =
      node.type === 'CallExpression' && node.arguments.some(({ binding }) => binding?.kind === 'parameter');
    if (passesParameter && mayBeCopyingHelper(originOf(node.callee))) isFound = true;
    else if (!isFunction(node)) forEachChild(node, visit);
  };
  forEachChild(routine.node, visit);
  return isFound;
}

/** tsc defines a helper as `(this && this.helper) || (isModern ? first : second)`. */
function mayBeCopyingHelper(node: ast.AnyNode): boolean {
  if (node.type === 'LogicalExpression') return mayBeCopyingHelper(node.right);
  if (node.type === 'ConditionalExpression') return mayBeCopyingHelper(node.consequent);
  return !!node.routine?.copiesProperties;
}

/** A function that is picked from a table would be copied once for each key, with all its siblings. */
function picksCallee({ code }: Context, node: ast.AnyNode): boolean {
  return (
    !!node.isInLoop &&
    node.type === 'CallExpression' &&
    node.callee.binding?.scope.routine === code.routine &&
    !isFunction(definitionOf(node.callee))
  );
}

/** An async function is lowered to a generator, which is handed to a helper that drives it. */
function drivesGenerator(node: ast.AnyNode): boolean {
  return (
    node.type === 'CallExpression' &&
    node.arguments.some((argument) => argument.type === 'FunctionExpression' && argument.generator)
  );
}

/** A factory of functions that a top level calls, such as a bundler's wrapper of a CommonJS module. */
function wrapsModule(caller: Context, node: ast.AnyNode, { makesFunctions }: Routine): boolean {
  return makesFunctions && caller.code.routine.spansModules && !node.isInLoop;
}

/** `(value) => Object.freeze(value)`: all that its callers hand it would come back to each of them. */
function passesArgumentOn(routine: Routine): boolean {
  const { node, usesThis } = routine;
  if (!isFunction(node)) return false;
  const sole = soleResultOf(node);
  if (sole?.type === 'CallExpression') return !usesThis && sole.arguments[0]?.binding?.kind === 'parameter';
  return (routine.returnsParameter ??= sole
    ? mayBeParameter(routine, sole)
    : contains(node, (part) => part.type === 'ReturnStatement' && mayBeParameter(routine, part.argument)));
}

function mayBeParameter(routine: Routine, node: ast.AnyNode | null | undefined): boolean {
  if (node?.type === 'SequenceExpression') return mayBeParameter(routine, node.expressions.at(-1));
  if (node?.type !== 'ConditionalExpression') return isParameterOf(routine, node);
  return mayBeParameter(routine, node.consequent) || mayBeParameter(routine, node.alternate);
}

function isRarelyCalled(node: ast.AnyNode): boolean {
  const variable = node.type === 'CallExpression' ? node.callee.binding : undefined;
  return !!variable && variable.kind !== 'parameter' && variable.references.length <= tuning.fewUses;
}
