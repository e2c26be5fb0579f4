import type * as ast from 'acorn';
import { indexAt } from './lists.ts';

export type FunctionNode =
  | ast.FunctionDeclaration
  | ast.AnonymousFunctionDeclaration
  | ast.FunctionExpression
  | ast.ArrowFunctionExpression;
export type ClassNode = ast.ClassDeclaration | ast.AnonymousClassDeclaration | ast.ClassExpression;
export type KeyedNode = ast.Property | ast.AssignmentProperty | ast.MethodDefinition | ast.PropertyDefinition;
export type LoopNode =
  | ast.ForStatement
  | ast.ForInStatement
  | ast.ForOfStatement
  | ast.WhileStatement
  | ast.DoWhileStatement;
export type TopStatement = ast.Statement | ast.ModuleDeclaration;

export function isFunction(node: ast.AnyNode): node is FunctionNode {
  return (
    node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression' || node.type === 'FunctionDeclaration'
  );
}

export function isClass(node: ast.AnyNode): node is ClassNode {
  return node.type === 'ClassExpression' || node.type === 'ClassDeclaration';
}

export function isEquality(operator: string): boolean {
  return operator === '===' || operator === '!==' || operator === '==' || operator === '!=';
}

/** The text of a string literal, or of a template without expressions. */
export function stringOf(node: ast.AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return undefined;
}

/** A framework puts data in the place of a literal such as `"@@MANIFEST@@"`, once the build is written. */
export const isPlaceholder = (node: ast.AnyNode): boolean => /^(@@|\$\$)[\w-]+\1$/.test(stringOf(node) ?? '');

/** The member name that a key spells out, if it does. Private names keep their `#`. */
export function spelledKey(key: ast.AnyNode, isComputed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier') return isComputed ? undefined : key.name;
  if (key.type === 'Literal' && (typeof key.value === 'number' || typeof key.value === 'bigint'))
    return String(key.value);
  return stringOf(key);
}

/** The `name` of `object.name`. */
export function memberNameOf(node: ast.AnyNode): string | undefined {
  return node.type === 'MemberExpression' ? spelledKey(node.property, node.computed) : undefined;
}

export function exportedName(node: ast.Identifier | ast.Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

/** The declaration inside `export const …`, or else the statement itself. */
export function withoutExport(statement: TopStatement): ast.AnyNode {
  if (statement.type === 'ExportNamedDeclaration') return statement.declaration ?? statement;
  if (statement.type === 'ExportDefaultDeclaration' && statement.declaration.type.endsWith('Declaration'))
    return statement.declaration;
  return statement;
}

export function forEachDeclared(pattern: ast.Pattern | null, visit: (name: ast.Identifier) => void): void {
  if (!pattern) return;
  if (pattern.type === 'Identifier') visit(pattern);
  else if (pattern.type === 'AssignmentPattern') forEachDeclared(pattern.left, visit);
  else if (pattern.type === 'RestElement') forEachDeclared(pattern.argument, visit);
  else if (pattern.type === 'ArrayPattern') for (const element of pattern.elements) forEachDeclared(element, visit);
  else if (pattern.type === 'ObjectPattern') {
    for (const property of pattern.properties)
      forEachDeclared(property.type === 'Property' ? property.value : property, visit);
  }
}

export function constructorOf({ body }: ClassNode): ast.FunctionExpression | undefined {
  return body.body.find(
    (element): element is ast.MethodDefinition => element.type === 'MethodDefinition' && element.kind === 'constructor',
  )?.value;
}

export function setsPrototype(property: ast.Property): boolean {
  return (
    !property.computed &&
    !property.shorthand &&
    !property.method &&
    property.kind === 'init' &&
    spelledKey(property.key, false) === '__proto__'
  );
}

/** The `super(…)` that a constructor is certain to run. */
export function superStatementOf({ body }: FunctionNode): ast.CallExpression | undefined {
  for (const statement of body.type === 'BlockStatement' ? body.body : []) {
    if (statement.type !== 'ExpressionStatement') continue;
    const { expression } = statement;
    const first = expression.type === 'SequenceExpression' ? expression.expressions[0] : expression;
    if (first.type === 'CallExpression' && first.callee.type === 'Super') return first;
  }
  return undefined;
}

/** The expression that a call gives, if the function evaluates nothing else. */
export function soleResultOf({ async, generator, body }: FunctionNode): ast.AnyNode | undefined {
  if (async || generator) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [statement] = body.body;
  return (statement?.type === 'ReturnStatement' && statement.argument) || undefined;
}

export function saysUseStrict(body: readonly ast.AnyNode[]): boolean {
  return body.some((statement) => statement.type === 'ExpressionStatement' && statement.directive === 'use strict');
}

type Visit = (child: ast.AnyNode) => void;

function each(nodes: readonly (ast.AnyNode | null | undefined)[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node) visit(node);
  }
}

/** Visits children in source order. Labels and keys that are not computed are left out: they refer to no variable. */
export function forEachChild(node: ast.AnyNode, visit: Visit): void {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
      return;
    case 'MemberExpression':
      visit(node.object);
      if (node.computed) visit(node.property);
      return;
    case 'CallExpression':
    case 'NewExpression':
      visit(node.callee);
      return each(node.arguments, visit);
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      visit(node.left);
      return visit(node.right);
    case 'ExpressionStatement':
    case 'ChainExpression':
      return visit(node.expression);
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'ClassBody':
      return each(node.body, visit);
    case 'VariableDeclaration':
      return each(node.declarations, visit);
    case 'VariableDeclarator':
      visit(node.id);
      if (node.init) visit(node.init);
      return;
    case 'Property':
    case 'MethodDefinition':
    case 'PropertyDefinition':
      if (node.computed) visit(node.key);
      if (node.value) visit(node.value);
      return;
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'SpreadElement':
    case 'RestElement':
    case 'AwaitExpression':
    case 'YieldExpression':
      if (node.argument) visit(node.argument);
      return;
    case 'IfStatement':
    case 'ConditionalExpression':
      visit(node.test);
      visit(node.consequent);
      if (node.alternate) visit(node.alternate);
      return;
    case 'ArrayExpression':
    case 'ArrayPattern':
      return each(node.elements, visit);
    case 'ObjectExpression':
    case 'ObjectPattern':
      return each(node.properties, visit);
    case 'SequenceExpression':
    case 'TemplateLiteral':
      return each(node.expressions, visit);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      each(node.params, visit);
      return visit(node.body);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return each([node.superClass, node.body], visit);
    case 'ForStatement':
      return each([node.init, node.test, node.update, node.body], visit);
    case 'ForInStatement':
    case 'ForOfStatement':
      return each([node.left, node.right, node.body], visit);
    case 'WhileStatement':
      return each([node.test, node.body], visit);
    case 'DoWhileStatement':
      return each([node.body, node.test], visit);
    case 'SwitchStatement':
      return each([node.discriminant, ...node.cases], visit);
    case 'SwitchCase':
      return each([node.test, ...node.consequent], visit);
    case 'TryStatement':
      return each([node.block, node.handler, node.finalizer], visit);
    case 'CatchClause':
      return each([node.param, node.body], visit);
    case 'LabeledStatement':
      return visit(node.body);
    case 'WithStatement':
      return each([node.object, node.body], visit);
    case 'TaggedTemplateExpression':
      return each([node.tag, node.quasi], visit);
    case 'ImportExpression':
      return each([node.source, node.options], visit);
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return each([node.declaration], visit);
    default:
  }
}

/** Whether a node, or any in it, passes a test. */
export function contains(root: ast.AnyNode, passes: (node: ast.AnyNode) => boolean): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (passes(node)) return true;
    forEachChild(node, (child) => pending.push(child));
  }
  return false;
}

/** The nodes around `node`, from `root` inwards. */
export function ancestorsOf(root: ast.AnyNode, node: ast.AnyNode): ast.AnyNode[] {
  const ancestors: ast.AnyNode[] = [];
  let inner: ast.AnyNode | undefined = root;
  while (inner && inner !== node) {
    const outer: ast.AnyNode = inner;
    ancestors.push(outer);
    inner = childAround(outer, node);
  }
  return ancestors;
}

function childAround(parent: ast.AnyNode, node: ast.AnyNode): ast.AnyNode | undefined {
  let found: ast.AnyNode | undefined;
  const consider = (child: ast.AnyNode): void => {
    if (child.start <= node.start && node.end <= child.end) found = child;
  };
  // A chunk has thousands of statements.
  if (parent.type !== 'Program') forEachChild(parent, consider);
  else if (parent.body.length > 0)
    consider(parent.body[indexAt(parent.body.length, (index) => parent.body[index].start, node.start)]);
  return found;
}

/** The name of a variable, or the last one of a path. */
export function nameOf(node: ast.AnyNode): string | undefined {
  return node.type === 'Identifier' ? node.name : memberNameOf(node);
}
