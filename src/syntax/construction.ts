import type * as ast from 'acorn';
import {
  constructorOf,
  forEachChild,
  isClass,
  memberNameOf,
  spelledKey,
  superStatementOf,
  type ClassNode,
  type FunctionNode,
} from './ast.ts';

/**
 * What a constructor does to its instance before other code can get hold of it.
 *   constructor() { this.size = 0; register(this); this.name = ''; }   =>  size
 */
export class Construction {
  /** The members that are set by then, whichever way it takes. Private names keep their `#`. */
  readonly fields = new Set<string>();
  /** The public names that it may have assigned by then. A setter for one of them would get the instance sooner. */
  readonly assigned = new Set<string>();
  /** The fields without an initializer that are given a value before anything can read them. */
  readonly placeholders = new Set<ast.PropertyDefinition>();
  /** It runs to its end without letting the instance out, so a subclass goes on where it stops. */
  readonly isClosed: boolean;
  /** The fields that are declared, but have no value yet. */
  private readonly blanks = new Map<string, ast.PropertyDefinition>();
  /** The fields that may hold a function which sees `this`. */
  private readonly captors = new Set<string>();

  constructor(node: ClassNode | FunctionNode) {
    this.isClosed = stepsOf(node).every((step) =>
      step.type === 'PropertyDefinition' ? this.define(step) : this.run(step),
    );
  }

  private define(field: ast.PropertyDefinition): boolean {
    const name = spelledKey(field.key, field.computed);
    if (name === undefined || isSpelledLikePrivate(field.key) || (field.value && !this.mayStore(name, field.value)))
      return false;
    if (field.value) this.blanks.delete(name);
    else this.blanks.set(name, field);
    this.fields.add(name);
    return true;
  }

  private run(step: ast.AnyNode): boolean {
    const name = storedName(step);
    const isDiscreet =
      name === undefined
        ? this.isDiscreet(step)
        : this.mayAssign(name) && this.mayStore(name, (step as ast.AssignmentExpression).right);
    if (!isDiscreet) return false;
    for (const stored of namesSetBy(step)) {
      if (this.blanks.has(stored)) this.placeholders.add(this.blanks.get(stored)!);
      this.blanks.delete(stored);
      this.fields.add(stored);
    }
    return true;
  }

  /** A function that is stored on the instance cannot run before it is read back. */
  private mayStore(name: string, value: ast.AnyNode): boolean {
    if (value.type !== 'ArrowFunctionExpression') return this.isDiscreet(value);
    this.captors.add(name);
    return true;
  }

  private mayAssign(name: string): boolean {
    // Any other private name may be a setter's.
    if (name.startsWith('#')) return this.fields.has(name);
    this.assigned.add(name);
    return true;
  }

  /** Whether the code only assigns to `this`, and reads what is set already. */
  private isDiscreet(root: ast.AnyNode): boolean {
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const stored = storedName(node);
      const read = ownName(node);
      if (stored !== undefined) {
        if (!this.mayAssign(stored)) return false;
        pending.push((node as ast.AssignmentExpression).right);
      } else if (read !== undefined) {
        if (
          !this.fields.has(read) ||
          this.blanks.has(read) ||
          this.captors.has(read) ||
          (node.isTarget && !this.mayAssign(read))
        )
          return false;
      } else if (node.type === 'ArrowFunctionExpression') {
        if (seesThis(node)) return false;
      } else if (isInstanceOrExit(node) || handsOverReceiver(node)) return false;
      else if (!hasOwnThis(node)) forEachChild(node, (child) => pending.push(child));
    }
    return true;
  }
}

/** In the order in which they run. A `super` that may not run, or may run twice, stays among them and ends the study. */
function stepsOf(node: ClassNode | FunctionNode): ast.AnyNode[] {
  if (!isClass(node)) return codeOf(node);
  const elements = node.body.body;
  const fields = elements.filter((element) => element.type === 'PropertyDefinition' && !element.static);
  const constructor = constructorOf(node);
  if (!constructor) return fields;
  if (!node.superClass) return [...fields, ...codeOf(constructor)];
  const superCall = superStatementOf(constructor);
  return codeOf(constructor).flatMap((step) => (step === superCall ? [...superCall.arguments, ...fields] : step));
}

function codeOf({ params, body }: FunctionNode): ast.AnyNode[] {
  return [...params, ...partsOf(body)];
}

function partsOf(node: ast.AnyNode): ast.AnyNode[] {
  if (node.type === 'ExpressionStatement') return partsOf(node.expression);
  return node.type === 'BlockStatement'
    ? node.body.flatMap(partsOf)
    : node.type === 'SequenceExpression'
      ? node.expressions
      : [node];
}

function namesSetBy(step: ast.AnyNode): string[] {
  if ((step.type === 'IfStatement' || step.type === 'ConditionalExpression') && step.alternate) {
    const others = new Set(partsOf(step.alternate).flatMap(namesSetBy));
    return partsOf(step.consequent)
      .flatMap(namesSetBy)
      .filter((name) => others.has(name));
  }
  const name = storedName(step);
  return name === undefined ? [] : [name, ...namesSetBy((step as ast.AssignmentExpression).right)];
}

/** The `name` of `this.name`. */
function ownName(node: ast.AnyNode): string | undefined {
  return node.type === 'MemberExpression' &&
    node.object.type === 'ThisExpression' &&
    !isSpelledLikePrivate(node.property)
    ? memberNameOf(node)
    : undefined;
}

/** The `name` of `this.name = value`. */
function storedName(node: ast.AnyNode): string | undefined {
  return node.type === 'AssignmentExpression' && node.operator === '=' ? ownName(node.left) : undefined;
}

function isSpelledLikePrivate(key: ast.AnyNode): boolean {
  return key.type !== 'PrivateIdentifier' && !!spelledKey(key, true)?.startsWith('#');
}

/** `this.method()`, or a `delete`, after which a read goes on to the prototype. */
function handsOverReceiver(node: ast.AnyNode): boolean {
  const subject =
    node.type === 'CallExpression'
      ? node.callee
      : node.type === 'TaggedTemplateExpression'
        ? node.tag
        : node.type === 'UnaryExpression' && node.operator === 'delete'
          ? node.argument
          : undefined;
  return !!subject && ownName(subject.type === 'ChainExpression' ? subject.expression : subject) !== undefined;
}

const isInstance = (node: ast.AnyNode): boolean =>
  node.type === 'ThisExpression' || node.type === 'Super' || !!node.visibleBindings;
const isInstanceOrExit = (node: ast.AnyNode): boolean => isInstance(node) || node.type === 'ReturnStatement';
const hasOwnThis = ({ type }: ast.AnyNode): boolean => type === 'FunctionExpression' || type === 'FunctionDeclaration';

function seesThis(arrow: ast.AnyNode): boolean {
  const pending = [arrow];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isInstance(node)) return true;
    if (!hasOwnThis(node)) forEachChild(node, (child) => pending.push(child));
  }
  return false;
}
