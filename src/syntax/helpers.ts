import type * as ast from 'acorn';
import { tuning } from '../tuning.ts';
import { isFunction, stringOf } from './ast.ts';
import { asyncHelperOf, type AsyncHelper } from './async-helpers.ts';
import type { Routine } from './bindings.ts';
import { copyingHelperOf, type CopyingHelper } from './copying-helpers.ts';
import { dataDescriptorOf } from './descriptors.ts';
import { isGlobal, reflectionNameOf } from './globals.ts';
import { reExportHelperOf, type ReExportHelper } from './re-export-helpers.ts';
import { originOf } from './required.ts';
import type { Spellings } from './spellings.ts';

/** What a function does, where its text alone tells that. The flow applies this summary, and does not follow the code. */
export type Helper = AsyncHelper | CopyingHelper | ReExportHelper;

export function helperOf(routine: Routine, { definedNames }: Spellings): Helper | undefined {
  if (routine.helper === undefined) {
    const { node, kind, size } = routine;
    const mayBeOne =
      (kind === 'function' || kind === 'arrow') &&
      size <= tuning.copyingHelper &&
      isFunction(node) &&
      node.params.length > 0;
    routine.helper =
      (mayBeOne && (asyncHelperOf(node) ?? copyingHelperOf(node, definedNames) ?? reExportHelperOf(node))) || null;
  }
  return routine.helper ?? undefined;
}

/** Whether a call hands an async helper a generator function that is written in its place, and no other class of promises. */
export function fitsAsyncHelper(node: ast.AnyNode, { position }: AsyncHelper): boolean {
  if (node.type !== 'CallExpression' || node.arguments.some(({ type }) => type === 'SpreadElement')) return false;
  const [generator, promises] = [node.arguments[position], node.arguments[2]];
  return (
    generator?.type === 'FunctionExpression' &&
    generator.generator &&
    !generator.async &&
    !generator.id &&
    !generator.routine!.delegates &&
    (position < 3 ||
      (promises.type === 'UnaryExpression' && promises.operator === 'void') ||
      isGlobal(promises, 'undefined') ||
      isGlobal(promises, 'Promise'))
  );
}

/** The parts of `define(this, 'total', 0)`, to which compilers lower a class's field. `value` is missing where a descriptor has it. */
export function loweredFieldOf(
  { callee, arguments: args }: ast.CallExpression,
  spellings: Spellings,
): { readonly owner: ast.AnyNode; readonly key: ast.AnyNode; readonly value?: ast.AnyNode } | undefined {
  if (stringOf(args[1]) === undefined || args.some(({ type }) => type === 'SpreadElement')) return undefined;
  if (reflectionNameOf(callee) === 'defineProperty')
    return dataDescriptorOf(args[2]) && { owner: args[0], key: args[1] };
  const { routine } = originOf(callee);
  const helper = routine && helperOf(routine, spellings);
  if (helper?.kind !== 'copying' || helper.copies.length > 0 || helper.definitions.length > 1) return undefined;
  const [{ target, key, value }] = helper.definitions;
  const isRegular =
    target.kind === 'argument' &&
    [target, key, value].every(({ index, isRest }, position) => index === position && !isRest);
  return isRegular ? { owner: args[0], key: args[1], value: args[2] } : undefined;
}
