import type * as ast from 'acorn';
import { isFunction, memberNameOf, nameOf, spelledKey, stringOf, type KeyedNode } from './ast.ts';
import { isParameterOf, type Chunk, type Routine } from './bindings.ts';
import { enumShapeOf } from './enums.ts';
import { reflectionNameOf } from './globals.ts';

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

/** What the walk over a chunk notices on its way, beside variables. */
export class Hints {
  private readonly chunk: Chunk;
  private readonly spellings: Spellings;
  private readonly writeKeys: { readonly key: ast.Identifier; readonly writer: Routine }[] = [];
  private readonly aliases: { readonly left: ast.AnyNode; readonly right: ast.AnyNode }[] = [];
  private readonly constructors: ast.AnyNode[] = [];
  private readonly counters: ast.AnyNode[] = [];
  private readonly mapUses: { readonly map: ast.AnyNode; readonly key: ast.AnyNode; readonly user: Routine }[] = [];
  private readonly methodCalls: {
    readonly method: ast.AnyNode;
    readonly receiver: ast.AnyNode;
    readonly user: Routine;
  }[] = [];
  /** Calls with three arguments, whose callee may turn out to be `Object.defineProperty` under a minified name. */
  private readonly definitions: { readonly call: ast.CallExpression; readonly writer: Routine }[] = [];
  private readonly staticCalls: {
    readonly root: ast.AnyNode;
    readonly receiver: ast.AnyNode;
    readonly user: Routine;
  }[] = [];
  private readonly repeatedCalls: { readonly call: ast.CallExpression; readonly user: Routine }[] = [];
  private readonly fillers: ast.CallExpression[] = [];

  constructor(chunk: Chunk, spellings: Spellings) {
    this.chunk = chunk;
    this.spellings = spellings;
  }

  /** Call once the variables are resolved. */
  finish(): void {
    for (const { binding } of this.counters) if (binding) binding.isCounter = true;
    for (const { binding } of this.constructors) if (binding) binding.constructions++;
    for (const { call, writer } of this.definitions)
      if (reflectionNameOf(call.callee) === 'defineProperty') this.noteDefiningCall(call, writer);
    for (const {
      key: { binding },
      writer,
    } of this.writeKeys) {
      if (!binding || binding.isCounter) continue;
      binding.isCorrelated = true;
      for (let routine = writer; routine.parent; routine = routine.parent) routine.copiesProperties = true;
    }
    // In `if (newKey === undefined) newKey = key`, the key that is read is also the one that is written.
    for (const { left, right } of this.aliases)
      if (left.binding?.isCorrelated && isParameterOf(left.binding.scope.routine, right))
        right.binding!.isCorrelated = true;
    // A private field is lowered to a weak map, which a helper is handed along with the object.
    for (const { map, key, user } of this.mapUses)
      if (isParameterOf(user, map) && (isParameterOf(user, key) || key.type === 'CallExpression')) noteCopying(user);
    // In `method = object[key]; method.call(object)`, each object is to meet its own method.
    for (const { method, receiver, user } of this.methodCalls)
      if (
        method.binding?.scope.routine === user &&
        method.binding.kind !== 'parameter' &&
        isParameterOf(user, receiver)
      )
        receiver.binding!.isCorrelated = true;
    // So it is in `value.constructor.isBuffer(value)`.
    for (const { receiver, root, user } of this.staticCalls)
      if (root.binding === receiver.binding && isParameterOf(user, receiver)) receiver.binding!.isCorrelated = true;
    for (const { call, user } of this.repeatedCalls) {
      const { callee } = call;
      user.iterates ||= isParameterOf(
        user,
        memberNameOf(callee) === 'call' ? (callee as ast.MemberExpression).object : callee,
      );
    }
    for (const call of this.fillers) this.noteEnum(call);
  }

  noteCall(node: ast.CallExpression, routine: Routine): void {
    const { callee, arguments: args } = node;
    const name = nameOf(callee);
    if (args.length === 1 && isFunction(callee)) this.fillers.push(node);
    if (callee.type === 'Identifier' && name === 'require') this.noteLazyImport(args[0]);
    if (name === 'addEventListener' && stringOf(args[0]) === 'error') this.spellings.hearsUncaught = true;
    if ((name === 'get' || name === 'set' || name === 'has') && args.length > 0 && callee.type === 'MemberExpression')
      this.mapUses.push({ map: callee.object, key: args[0], user: routine });
    if (name === 'call' && args.length === 1 && callee.type === 'MemberExpression')
      this.methodCalls.push({ method: callee.object, receiver: args[0], user: routine });
    if (args.length > 0 && callee.type === 'MemberExpression' && memberNameOf(callee.object) === 'constructor')
      this.staticCalls.push({ root: (callee.object as ast.MemberExpression).object, receiver: args[0], user: routine });
    if (args.length === 2 && name && /set_?Prototype_?Of/i.test(name)) noteCopying(routine);
    if (args.length === 3 && args[0].type === 'ThisExpression') this.noteDefinition(args[1], true);
    // These stand for `super`.
    if (name && ((args.length === 3 && name === 'construct') || /^_get_?Prototype_?Of/i.test(name)))
      noteCopying(routine);
    // Only a hint for where to keep keys apart, so a wrong guess costs nothing but time.
    if (args.length !== 3 || !name) return;
    if (/def(ine)?(Normal)?Prop/i.test(name)) this.noteDefiningCall(node, routine);
    else if (callee.type === 'Identifier') this.definitions.push({ call: node, writer: routine });
  }

  noteRepeatedCall(call: ast.CallExpression, user: Routine): void {
    this.repeatedCalls.push({ call, user });
  }

  private noteDefiningCall({ arguments: [, key] }: ast.CallExpression, writer: Routine): void {
    noteCopying(writer);
    this.noteWriteKey(key, writer);
    this.noteDefinition(key, true);
  }

  noteValue(node: ast.Identifier | ast.MemberExpression): void {
    const name = nameOf(node);
    if (name && (name === 'prototype' || (name >= 'A' && name < '['))) this.chunk.namedValues.push(node);
  }

  noteUpdate({ argument }: ast.UpdateExpression): void {
    if (argument.type === 'Identifier') this.counters.push(argument);
  }

  noteConstruction({ callee }: ast.NewExpression): void {
    if (callee.type === 'Identifier') this.constructors.push(callee);
  }

  noteLazyImport(source: ast.AnyNode | undefined): void {
    const specifier = stringOf(source);
    if (specifier !== undefined) this.chunk.lazyImports.push({ specifier, offset: source!.start });
  }

  noteAssignment({ left, right }: ast.AssignmentExpression, writer: Routine): void {
    if (left.type === 'Identifier' && right.type === 'Identifier') this.aliases.push({ left, right });
    if (right.type !== 'ObjectExpression' || left.type !== 'MemberExpression' || !left.computed) return;
    writer.loadsModules ||= right.properties.some(
      (part) => part.type === 'Property' && spelledKey(part.key, part.computed) === 'exports',
    );
  }

  noteWrite({ property, computed }: ast.MemberExpression, writer: Routine): void {
    this.noteDefinition(property, computed);
    if (computed) this.noteWriteKey(property, writer);
    else if (property.type === 'Identifier' && (property.name === 'prototype' || property.name === '__proto__'))
      noteCopying(writer);
  }

  private noteWriteKey(key: ast.AnyNode, writer: Routine): void {
    if (key.type === 'Identifier') this.writeKeys.push({ key, writer });
    else if (key.type === 'MemberExpression' && !key.computed) this.noteWriteKey(key.object, writer);
    else if (key.type === 'CallExpression' && key.arguments.length === 1) this.noteWriteKey(key.arguments[0], writer);
  }

  noteKey({ key, computed, value }: KeyedNode): void {
    this.noteDefinition(key, computed);
    if (!computed) this.chunk.texts.push(key);
    // A lowered class lists its methods as `{ key: 'total', value: … }`.
    if (value && key.type === 'Identifier' && key.name === 'key') this.noteDefinition(value, true);
  }

  private noteDefinition(key: ast.AnyNode, isComputed: boolean): void {
    const name = spelledKey(key, isComputed);
    if (name !== undefined) this.spellings.definedNames.add(name);
  }

  /** A helper may define a member under any string. That matters where a built-in is recognised by its name alone. */
  noteText(node: ast.Literal | ast.TemplateLiteral): void {
    const text = stringOf(node);
    if (text) this.chunk.texts.push(node);
    if (text === 'hasOwnProperty' || text === 'hasOwn') this.spellings.definedNames.add(text);
    else if (text && UNCAUGHT.test(text)) this.spellings.hearsUncaught = true;
  }

  noteMemberName(name: string): void {
    if (GIVES_BIGINT.test(name)) this.spellings.usesBigInt = true;
    else if (UNCAUGHT.test(name)) this.spellings.hearsUncaught = true;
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
function noteCopying(routine: Routine): void {
  if (routine.kind === 'function' || routine.kind === 'arrow') routine.copiesProperties = true;
}
