import type * as ast from 'acorn';
import { isFunction, nameOf, spelledKey, stringOf, type KeyedNode } from './ast.ts';
import type { Chunk } from './bindings.ts';
import { enumShapeOf } from './enums.ts';

/** Facts about spelling, gathered over all chunks. */
export interface Spellings {
  /** Member names that the bundle defines or assigns somewhere. */
  readonly definedNames: Set<string>;
  /** The names of the members of enums. */
  readonly enumNames: Set<string>;
  usesBigInt: boolean;
  /** The bundle may listen for uncaught errors itself. */
  hearsUncaught: boolean;
}

const UNCAUGHT =
  /^((on)?unhandled[rR]ejection|(on)?rejectionhandled|uncaughtException(Monitor)?|setUncaughtExceptionCaptureCallback|onerror)$/;
/** `getBigInt64`, `readBigUInt64LE`, `hrtime.bigint` and their like. */
const GIVES_BIGINT = /Big[IU]|^bigint$/;

/** The names and strings that the walk over a chunk passes on its way. */
export class SpellingNotes {
  private readonly chunk: Chunk;
  private readonly spellings: Spellings;
  private readonly fillers: ast.CallExpression[] = [];

  constructor(chunk: Chunk, spellings: Spellings) {
    this.chunk = chunk;
    this.spellings = spellings;
  }

  /** Call once the variables are resolved. */
  finish(): void {
    for (const call of this.fillers) this.noteEnum(call);
  }

  noteCall(node: ast.CallExpression): void {
    const { callee, arguments: args } = node;
    const name = nameOf(callee);
    if (args.length === 1 && isFunction(callee)) this.fillers.push(node);
    if (callee.type === 'Identifier' && name === 'require') this.noteLazyImport(args[0]);
    if (name === 'addEventListener' && stringOf(args[0]) === 'error') this.spellings.hearsUncaught = true;
    // A lowered field.
    if (args.length === 3 && args[0].type === 'ThisExpression') this.noteDefinition(args[1], true);
  }

  noteValue(node: ast.Identifier | ast.MemberExpression): void {
    const name = nameOf(node);
    if (name && (name === 'prototype' || (name >= 'A' && name < '['))) this.chunk.namedValues.push(node);
  }

  noteLazyImport(source: ast.AnyNode | undefined): void {
    const specifier = stringOf(source);
    if (specifier !== undefined) this.chunk.lazyImports.push({ specifier, offset: source!.start });
  }

  noteKey({ key, computed, value }: KeyedNode): void {
    this.noteDefinition(key, computed);
    if (!computed) this.chunk.texts.push(key);
    // A lowered class lists its methods as `{ key: 'total', value: … }`.
    if (value && key.type === 'Identifier' && key.name === 'key') this.noteDefinition(value, true);
  }

  noteDefinition(key: ast.AnyNode, isComputed: boolean): void {
    const name = spelledKey(key, isComputed);
    if (name !== undefined) this.spellings.definedNames.add(name);
  }

  /** A helper may define a member under any string. That matters where a built-in is recognised by its name alone. */
  noteText(node: ast.Literal | ast.TemplateLiteral): void {
    const text = stringOf(node);
    if (text) this.chunk.texts.push(node);
    if (text === 'hasOwnProperty' || text === 'hasOwn') this.spellings.definedNames.add(text);
    else if (text && UNCAUGHT.test(text)) this.spellings.hearsUncaught = true;
    if (node.type === 'Literal' && node.bigint) this.spellings.usesBigInt = true;
  }

  noteMemberName(name: string): void {
    if (GIVES_BIGINT.test(name)) this.spellings.usesBigInt = true;
    else if (UNCAUGHT.test(name)) this.spellings.hearsUncaught = true;
  }

  noteGlobal(name: string): void {
    if (name.startsWith('Big')) this.spellings.usesBigInt = true;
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
