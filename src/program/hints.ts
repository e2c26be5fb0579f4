import type * as ast from 'acorn';
import { forEachChild, isFunction, memberNameOf, spelledKey, stringOf } from './ast.ts';
import type { Chunk, Routine } from './bindings.ts';
import { enumShapeOf } from './enums.ts';

/** Facts about spelling, gathered over all chunks. */
export interface Spellings {
  /** Member names that the bundle defines or assigns somewhere. */
  readonly definedNames: Set<string>;
  /** Names shaped like `__HOOK__` whose presence the bundle tests. */
  readonly testedHooks: Set<string>;
  /** The names of the members of enums. */
  readonly enumNames: Set<string>;
  usesBigInt: boolean;
}

const LARGEST_MOVER = 900;
const HOOK_NAME = /^__[A-Z][A-Z\d_]*__$/;
/** `getBigInt64`, `readBigUInt64LE`, `hrtime.bigint` and their like. */
const GIVES_BIGINT = /Big[IU]|^bigint$/;

/** What the walk over a chunk notices on its way, beside variables. */
export class Hints {
  private readonly chunk: Chunk;
  private readonly spellings: Spellings;
  private readonly writeKeys: ast.Identifier[] = [];
  private readonly counters: ast.AnyNode[] = [];
  private readonly fillers: ast.CallExpression[] = [];

  constructor(chunk: Chunk, spellings: Spellings) {
    this.chunk = chunk;
    this.spellings = spellings;
  }

  /** Call once the variables are resolved. */
  finish(): void {
    for (const key of this.writeKeys) if (key.binding) key.binding.isWriteKey = true;
    for (const { binding } of this.counters) if (binding?.writes === 2 && !binding.isExposed) binding.isCounter = true;
    for (const call of this.fillers) this.noteEnum(call);
  }

  noteCall(node: ast.CallExpression, routine: Routine): void {
    const { callee, arguments: args } = node;
    const name = nameOf(callee);
    if (args.length === 1 && isFunction(callee)) this.fillers.push(node);
    if (callee.type === 'Identifier' && name === 'require') this.noteLazyImport(args[0]);
    if (args.length === 2 && name && /setPrototypeOf/i.test(name)) noteMover(routine);
    // Only a hint for where to keep keys apart, so a wrong guess costs nothing but time.
    if (args.length === 3 && name && /def(ine)?(Normal)?Prop/i.test(name)) {
      routine.isReflective = true;
      noteMover(routine);
      this.noteWriteKey(args[1], routine);
      this.noteDefinition(args[1], true);
    }
  }

  noteLoop({ init, update }: ast.ForStatement): void {
    const counter = update?.type === 'UpdateExpression' ? update.argument : undefined;
    if (counter?.type !== 'Identifier' || init?.type !== 'VariableDeclaration') return;
    if (init.declarations.some(({ id, init: start }) => start && id.type === 'Identifier' && id.name === counter.name)) this.counters.push(counter);
  }

  noteLazyImport(source: ast.AnyNode | undefined): void {
    const specifier = stringOf(source);
    if (specifier !== undefined) this.chunk.lazySpecifiers.push(specifier);
  }

  noteWrite({ property, computed }: ast.MemberExpression, writer: Routine): void {
    this.noteDefinition(property, computed);
    if (computed) this.noteWriteKey(property, writer);
    else if (property.type === 'Identifier' && (property.name === 'prototype' || property.name === '__proto__')) noteMover(writer);
  }

  private noteWriteKey(key: ast.AnyNode, writer: Routine): void {
    if (key.type === 'Literal') return;
    for (let routine = writer; routine.parent && routine.size < LARGEST_MOVER; routine = routine.parent) routine.movesMembers = routine.isReflective = true;
    if (key.type === 'Identifier') this.writeKeys.push(key);
    else if (key.type === 'MemberExpression' && !key.computed) this.noteWriteKey(key.object, writer);
    else if (key.type === 'CallExpression' && key.arguments.length === 1) this.noteWriteKey(key.arguments[0], writer);
  }

  noteDefinition(key: ast.AnyNode, isComputed: boolean): void {
    const name = spelledKey(key, isComputed);
    if (name !== undefined) this.spellings.definedNames.add(name);
  }

  /** A helper may define a member under any string. That matters where a built-in is recognised by its name alone. */
  noteText(text: string | undefined): void {
    if (text === 'hasOwnProperty' || text === 'hasOwn') this.spellings.definedNames.add(text);
  }

  noteMemberName(name: string): void {
    if (GIVES_BIGINT.test(name)) this.spellings.usesBigInt = true;
  }

  noteChain({ expression }: ast.ChainExpression): void {
    forEachChild(expression, (child) => this.noteTest(child.type === 'MemberExpression' && child.optional ? child.object : child));
  }

  noteTest(node: ast.AnyNode): void {
    const name = nameOf(node);
    if (name?.startsWith('__') && HOOK_NAME.test(name)) this.spellings.testedHooks.add(name);
    else if (node.type === 'LogicalExpression') this.noteTest(node.right);
  }

  private noteEnum(call: ast.CallExpression): void {
    const shape = enumShapeOf(call);
    if (!shape) return;
    call.enumShape = shape.literal.enumShape = shape;
    for (const member of shape.members) {
      this.spellings.enumNames.add(member.name);
      member.forward.enumMember = member;
      if (member.reverse) member.reverse.enumMember = member;
    }
  }
}

/** A helper that links classes, or defines a member and hands its target back, would let all its callers meet. */
function noteMover(routine: Routine): void {
  if ((routine.kind === 'function' || routine.kind === 'arrow') && routine.size < LARGEST_MOVER) routine.movesMembers = routine.isReflective = true;
}

function nameOf(node: ast.AnyNode): string | undefined {
  return node.type === 'Identifier' ? node.name : memberNameOf(node);
}
