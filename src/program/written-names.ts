import type * as ast from 'acorn';
import { ancestorsOf, isFunction, memberNameOf, stringOf } from './ast.ts';
import type { Binding, Routine } from './bindings.ts';
import { definitionOf } from './type-tests.ts';

/** Past this many mentions of the variables that take a value, it counts as going anywhere. */
const MOST_MENTIONS = 50;

/** The methods of `Object.prototype` that change nothing and give back nothing that they are handed. */
const QUESTIONS = /^(hasOwnProperty|isPrototypeOf|propertyIsEnumerable|toString)$/;

/** The functions of `Object` and `Reflect` of which the same holds. `create` is none, since the heir leads back to its prototype. */
const INSPECTIONS = /^(getOwnProperty(Descriptor|Names|Symbols)|has|hasOwn|keys|ownKeys)$/;

/** The classes that libraries test any value against. */
const TESTED_BUILT_INS = /^(Array|Date|Error|Function|Map|Object|Promise|RegExp|Set)$/;

export interface WrittenName {
  readonly name: string;
  readonly mayBeAccessor: boolean;
}

/**
 * The names that are written to the value of an expression, if the text shows all that is done with it.
 *   Component.prototype && Component.prototype.render   =>  none
 *   const shared = Base.prototype; shared.kind = 1      =>  kind
 *   install(Base.prototype), with an unknown install    =>  undefined
 */
export function namesWrittenTo(node: ast.AnyNode, routine: Routine): readonly WrittenName[] | undefined {
  const search = new Search();
  search.mentions.set(node, routine);
  for (const [mention, { node: root }] of search.mentions) if (!search.isPlain(mention, ancestorsOf(root, mention))) return undefined;
  return search.names;
}

class Search {
  readonly mentions = new Map<ast.AnyNode, Routine>();
  readonly names: WrittenName[] = [];

  /** Whether it is plain what the code around `node` does with the value. */
  isPlain(node: ast.AnyNode, ancestors: ast.AnyNode[]): boolean {
    const parent = ancestors.pop();
    switch (parent?.type) {
      case 'UnaryExpression': case 'ExpressionStatement': case 'IfStatement': case 'WhileStatement': case 'ForInStatement': return true;
      // A class of the program may have a `Symbol.hasInstance`, which is handed the subject.
      case 'BinaryExpression': return parent.operator !== 'instanceof' || (parent.right.type === 'Identifier' && !parent.right.binding && TESTED_BUILT_INS.test(parent.right.name));
      case 'ChainExpression': case 'SequenceExpression': return this.isPlain(parent, ancestors);
      case 'LogicalExpression': return (parent.operator === '&&' && parent.left === node) || this.isPlain(parent, ancestors);
      case 'ConditionalExpression': return parent.test === node || this.isPlain(parent, ancestors);
      case 'VariableDeclarator': return this.follow(parent.id.binding);
      case 'AssignmentExpression': return this.follow(parent.left.binding) && this.isPlain(parent, ancestors);
      case 'CallExpression': return this.isPlainArgument(parent, parent.arguments.indexOf(node as ast.Expression), ancestors);
      case 'MemberExpression': return this.isPlainMember(parent, ancestors);
      default: return false;
    }
  }

  private follow(variable: Binding | undefined): boolean {
    if (!variable || variable.isExposed || variable.isExported || variable.scope.routine.argumentsBinding) return false;
    for (const node of variable.references) this.mentions.set(node, node.user!);
    return this.mentions.size <= MOST_MENTIONS;
  }

  private isPlainMember(member: ast.MemberExpression, ancestors: readonly ast.AnyNode[]): boolean {
    const name = memberNameOf(member);
    if (member.isTarget) return this.noteWrite(name, false);
    // The first two lead on to further built-ins, and a method may write to its `this`.
    return name !== undefined && name !== 'constructor' && name !== '__proto__' && (!isCalled(member, ancestors) || QUESTIONS.test(name));
  }

  private isPlainArgument(call: ast.CallExpression, index: number, ancestors: ast.AnyNode[]): boolean {
    const callee = definitionOf(call.callee);
    if (index < 0 || call.arguments.some(({ type }) => type === 'SpreadElement')) return false;
    if (isFunction(callee)) return this.follow(callee.params[index]?.binding) && callee.params.every(({ type }) => type !== 'RestElement');
    if (callee.type !== 'MemberExpression') return false;
    const name = memberNameOf(callee);
    const owner = definitionOf(callee.object);
    if (name === 'call') return isQuestion(owner);
    if (name === 'isArray') return isGlobal(owner, 'Array');
    if (!isGlobal(owner, 'Object') && !isGlobal(owner, 'Reflect')) return false;
    if (name === 'defineProperty' && index === 0) return this.noteWrite(stringOf(call.arguments[1]), true) && this.isPlain(call, ancestors);
    return index === 0 && INSPECTIONS.test(name ?? '');
  }

  private noteWrite(name: string | undefined, mayBeAccessor: boolean): boolean {
    if (name === undefined || name === '__proto__') return false;
    this.names.push({ name, mayBeAccessor });
    return true;
  }
}

/** `Object.prototype.hasOwnProperty` or `{}.hasOwnProperty` */
function isQuestion(method: ast.AnyNode): boolean {
  if (method.type !== 'MemberExpression' || !QUESTIONS.test(memberNameOf(method) ?? '')) return false;
  const { object } = method;
  if (object.type === 'ObjectExpression') return object.properties.length === 0;
  const holder = definitionOf(object);
  return holder.type === 'MemberExpression' && memberNameOf(holder) === 'prototype' && isGlobal(holder.object, 'Object');
}

function isCalled(member: ast.MemberExpression, ancestors: readonly ast.AnyNode[]): boolean {
  const user = ancestors.findLast(({ type }) => type !== 'ChainExpression');
  const callee = user?.type === 'CallExpression' ? user.callee : user?.type === 'TaggedTemplateExpression' ? user.tag : undefined;
  return (callee?.type === 'ChainExpression' ? callee.expression : callee) === member;
}

const isGlobal = (node: ast.AnyNode, name: string): boolean => node.type === 'Identifier' && !node.binding && node.name === name;
