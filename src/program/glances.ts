import type * as ast from 'acorn';
import { isEquality, memberNameOf, stringOf } from './ast.ts';
import type { Routine } from './bindings.ts';
import { reflectionNameOf, rootMethodNameOf } from './globals.ts';
import { Trail, callOf } from './trail.ts';

/**
 * For a prototype that the program only glances at, the names that it is asked to have. Undefined if it may be listed, changed or handed on.
 *   while (Object.getPrototypeOf(proto) !== null) proto = Object.getPrototypeOf(proto)   =>  none
 *   hasOwnProperty.call(proto, 'constructor') && proto.constructor                       =>  constructor
 *   Object.create(proto)                                                                 =>  none
 */
export function namesAskedInGlance(node: ast.AnyNode, routine: Routine): readonly string[] | undefined {
  const glance = new Glance();
  return glance.isPlainFrom(node, routine) ? glance.names : undefined;
}

class Glance extends Trail {
  readonly names: string[] = [];

  protected isPlainOperand(operation: ast.AnyNode): boolean {
    if (operation.type === 'UnaryExpression') return operation.operator === '!' || operation.operator === 'typeof';
    return operation.type === 'BinaryExpression' && isEquality(operation.operator);
  }

  protected isPlainMember(member: ast.MemberExpression, ancestors: readonly ast.AnyNode[]): boolean {
    const name = memberNameOf(member);
    const call = callOf(member, ancestors);
    if (call) return name === 'hasOwnProperty' && call.type === 'CallExpression' && this.noteQuestion(call.arguments[0]);
    const user = ancestors.findLast(({ type }) => type !== 'ChainExpression');
    return name === 'constructor' && !member.isTarget && !(user?.type === 'UnaryExpression' && user.operator === 'delete');
  }

  protected isPlainArgument(call: ast.CallExpression, index: number, ancestors: ast.AnyNode[]): boolean {
    const { callee, arguments: args } = call;
    if (index !== 0) return false;
    const name = callee.type === 'MemberExpression' && memberNameOf(callee) === 'call' ? rootMethodNameOf(callee.object) : reflectionNameOf(callee);
    if (name === 'getPrototypeOf') return this.isPlain(call, ancestors);
    return name === 'create' || ((name === 'hasOwnProperty' || name === 'hasOwn') && this.noteQuestion(args[1]));
  }

  private noteQuestion(key: ast.AnyNode | undefined): boolean {
    const name = stringOf(key);
    if (name !== undefined) this.names.push(name);
    return name !== undefined;
  }
}
