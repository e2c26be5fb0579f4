import type * as ast from 'acorn';
import { contains, forEachChild, isFunction, memberNameOf, stringOf, type FunctionNode } from './ast.ts';
import { Binding } from './bindings.ts';
import { isInRuntime } from './bundle.ts';
import { fieldOf } from './descriptors.ts';
import { definitionOf, reflectionNameOf } from './globals.ts';

// A bundler wraps each CommonJS module in a factory:  var require_cart = wrap((exports, module) => { … });

function factoryOf(wrapping: ast.AnyNode): FunctionNode | undefined {
  if (wrapping.type !== 'CallExpression' || wrapping.arguments.length !== 1) return undefined;
  const [given] = wrapping.arguments;
  const [entry, other] = given.type === 'ObjectExpression' ? given.properties : [];
  const factory = entry?.type === 'Property' && !other ? entry.value : given;
  const wrapper = wrapping.callee.binding?.target ?? wrapping.callee.binding;
  if (!isFunction(factory) || !(wrapper instanceof Binding) || !wrapper.definition) return undefined;
  const isWrapper =
    isInRuntime({ chunk: wrapper.scope.routine.chunk.source, offset: wrapper.declaredAt - 1 }) &&
    contains(wrapper.definition, (node) => memberNameOf(node) === 'exports');
  return isWrapper ? factory : undefined;
}

/** What a compiled module does with its exports before any other code can have seen them. */
export interface Prologue {
  /** tsc's reads of `this.__helper`. They give `undefined`, even if the exports escape later. */
  readonly probes: readonly ast.AnyNode[];
  /** It defines `__esModule`, which nothing can delete. */
  readonly isMarked: boolean;
}

export function prologueOf(wrapping: ast.AnyNode): Prologue | undefined {
  const factory = factoryOf(wrapping);
  if (!factory) return undefined;
  const { params, body } = factory;
  const isExports = (node: ast.AnyNode): boolean =>
    node.type === 'ThisExpression'
      ? factory.type !== 'ArrowFunctionExpression'
      : !!node.binding && [params[0], params[2]].some((each) => each?.binding === node.binding);
  const probes: ast.AnyNode[] = [];
  let isFresh = true;
  let isMarked = false;
  const visit = (node: ast.AnyNode): void => {
    if (!isFresh || isFunction(node)) return;
    if (
      node.type === 'LogicalExpression' &&
      isExports(node.left) &&
      node.right.type === 'MemberExpression' &&
      isExports(node.right.object) &&
      memberNameOf(node.right)?.startsWith('__')
    )
      probes.push(node.right);
    else if (
      isExports(node) ||
      node.binding?.kind === 'parameter' ||
      node.type === 'NewExpression' ||
      node.type === 'TaggedTemplateExpression'
    )
      isFresh = false;
    else if (node.type === 'CallExpression' && !isClosedIife(node)) {
      isMarked = isExports(node.arguments[0] ?? node) && marksModule(node) && isStatementOf(body, node);
      visit(node.callee);
      isFresh = false;
    } else forEachChild(node, visit);
  };
  visit(body);
  return { probes, isMarked };
}

/** `Object.defineProperty(exports, '__esModule', { value: true })` */
function marksModule({ callee, arguments: [, key, descriptor] }: ast.CallExpression): boolean {
  return (
    reflectionNameOf(callee) === 'defineProperty' &&
    stringOf(key) === '__esModule' &&
    descriptor?.type === 'ObjectExpression' &&
    descriptor.properties.length === 1 &&
    !!fieldOf(descriptor, 'value')
  );
}

/** Whether a call is sure to run: it stands in the body itself, after nothing but declarations and directives. */
function isStatementOf(body: FunctionNode['body'], call: ast.CallExpression): boolean {
  const first =
    body.type === 'BlockStatement'
      ? body.body.find((each) => !each.type.endsWith('Declaration') && !('directive' in each))
      : undefined;
  const expression = first?.type === 'ExpressionStatement' ? first.expression : undefined;
  return (expression?.type === 'SequenceExpression' ? expression.expressions[0] : expression) === call;
}

/** `(function () { var list = function …; return function …; })()`, which only makes functions. */
function isClosedIife({ callee, arguments: args }: ast.CallExpression): boolean {
  const makesFunction = (node: ast.AnyNode): boolean =>
    node.type === 'VariableDeclaration'
      ? node.declarations.every(({ init }) => !init || isFunction(init))
      : node.type === 'ReturnStatement' && !!node.argument && isFunction(node.argument);
  return (
    args.length === 0 &&
    isFunction(callee) &&
    callee.body.type === 'BlockStatement' &&
    callee.body.body.every(makesFunction)
  );
}

/** Like `definitionOf`, but it also sees the function that a variable takes from such a module. */
export function originOf(node: ast.AnyNode): ast.AnyNode {
  const definition =
    node.binding?.replacesItself && node.binding.writes === 2 ? node.binding.definition! : definitionOf(node);
  const isDefault = memberNameOf(definition) === 'default';
  const call = isDefault ? (definition as ast.MemberExpression).object : definition;
  const factory =
    call.type === 'CallExpression' && call.arguments.length === 0 ? factoryOf(definitionOf(call.callee)) : undefined;
  return (factory && exportedBy(factory, isDefault)) ?? definition;
}

/** The function of `module.exports = helper`, if nothing but that function puts another there. */
function exportedBy({ params, body }: FunctionNode, isDefault: boolean): ast.AnyNode | undefined {
  const isExports = (node: ast.AnyNode): boolean =>
    memberNameOf(node) === 'exports' &&
    !!params[1] &&
    (node as ast.MemberExpression).object.binding === params[1].binding;
  const stores: ast.AssignmentExpression[] = [];
  contains(body, (node) => node.type === 'AssignmentExpression' && !stores.push(node));
  const exported = stores.filter(({ left }) => isExports(left));
  const helper =
    exported.map(({ right }) => right.binding?.kind === 'function' && right.binding.definition).find(Boolean) ||
    undefined;
  const others = exported.filter(({ start }) => !helper || start < helper.start || start >= helper.end);
  const hasDefault = stores.some(({ left, right }) => memberNameOf(left) === 'default' && isExports(right));
  return others.length === 1 && (hasDefault || !isDefault) ? helper : undefined;
}
