import type * as ast from 'acorn';
import { memberNameOf, stringOf } from './ast.ts';
import type { Routine } from './bindings.ts';
import { definitionOf, isGlobal, reflectionNameOf, rootMethodNameOf } from './globals.ts';
import { Trail, callOf } from './trail.ts';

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
  const writes = new Writes();
  return writes.isPlainFrom(node, routine) ? writes.names : undefined;
}

class Writes extends Trail {
  readonly names: WrittenName[] = [];

  /** A class of the program may have a `Symbol.hasInstance`, which is handed the subject. */
  protected isPlainOperand(operation: ast.AnyNode): boolean {
    if (operation.type !== 'BinaryExpression' || operation.operator !== 'instanceof') return true;
    const { right } = operation;
    return right.type === 'Identifier' && !right.binding && TESTED_BUILT_INS.test(right.name);
  }

  protected isPlainMember(member: ast.MemberExpression, ancestors: readonly ast.AnyNode[]): boolean {
    const name = memberNameOf(member);
    if (member.isTarget) return this.noteWrite(name, false);
    // The first two lead on to further built-ins, and a method may write to its `this`.
    return name !== undefined && name !== 'constructor' && name !== '__proto__' && (!callOf(member, ancestors) || QUESTIONS.test(name));
  }

  protected isPlainArgument(call: ast.CallExpression, index: number, ancestors: ast.AnyNode[]): boolean {
    const callee = definitionOf(call.callee);
    if (callee.type !== 'MemberExpression') return false;
    if (memberNameOf(callee) === 'call') return QUESTIONS.test(rootMethodNameOf(callee.object) ?? '');
    if (memberNameOf(callee) === 'isArray') return isGlobal(definitionOf(callee.object), 'Array');
    const name = reflectionNameOf(callee);
    if (name === 'defineProperty' && index === 0) return this.noteWrite(stringOf(call.arguments[1]), true) && this.isPlain(call, ancestors);
    return index === 0 && INSPECTIONS.test(name ?? '');
  }

  private noteWrite(name: string | undefined, mayBeAccessor: boolean): boolean {
    if (name === undefined || name === '__proto__') return false;
    this.names.push({ name, mayBeAccessor });
    return true;
  }
}
