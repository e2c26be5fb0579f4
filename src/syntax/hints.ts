import type * as ast from 'acorn';
import { memberNameOf, nameOf, spelledKey } from './ast.ts';
import { isParameterOf, type Routine } from './bindings.ts';
import { reflectionNameOf } from './globals.ts';
import type { SpellingNotes } from './spellings.ts';

/**
 * Marks the functions that deserve a context for each call, and the variables that deserve a round for each value.
 * These are guesses from the shape of the code: a wrong one costs bytes or time, and nothing else.
 */
export class Hints {
  private readonly notes: SpellingNotes;
  private readonly writeKeys: { readonly key: ast.Identifier; readonly writer: Routine }[] = [];
  private readonly aliases: { readonly left: ast.AnyNode; readonly right: ast.AnyNode }[] = [];
  private readonly constructors: ast.AnyNode[] = [];
  private readonly counters: ast.AnyNode[] = [];
  /** The calls that can only be judged once their variables are resolved. */
  private readonly calls: { readonly node: ast.CallExpression; readonly user: Routine; readonly isInLoop: boolean }[] =
    [];

  constructor(notes: SpellingNotes) {
    this.notes = notes;
  }

  /** Call once the variables are resolved. */
  finish(): void {
    for (const { binding } of this.counters) if (binding) binding.isCounter = true;
    for (const { binding } of this.constructors) if (binding) binding.constructions++;
    for (const { node, user } of this.calls) if (definesProperty(node)) this.noteDefiningCall(node, user);
    for (const { key, writer } of this.writeKeys) {
      if (!key.binding || key.binding.isCounter) continue;
      key.binding.isCorrelated = true;
      for (let routine = writer; routine.parent; routine = routine.parent) routine.copiesProperties = true;
    }
    // In `if (newKey === undefined) newKey = key`, the key that is read is also the one that is written.
    for (const { left, right } of this.aliases)
      if (left.binding?.isCorrelated && isParameterOf(left.binding.scope.routine, right))
        right.binding!.isCorrelated = true;
    for (const { node, user, isInLoop } of this.calls) {
      if (reachesPrivateField(node, user) || linksClasses(node)) noteCopying(user);
      if (callsOwnMethod(node, user)) node.arguments[0].binding!.isCorrelated = true;
      if (isInLoop && callsParameter(node, user)) user.iterates = true;
    }
  }

  noteCall(node: ast.CallExpression, user: Routine, isInLoop: boolean): void {
    if (node.arguments.length > 0) this.calls.push({ node, user, isInLoop });
  }

  noteUpdate({ argument }: ast.UpdateExpression): void {
    if (argument.type === 'Identifier') this.counters.push(argument);
  }

  noteConstruction({ callee }: ast.NewExpression): void {
    if (callee.type === 'Identifier') this.constructors.push(callee);
  }

  noteAssignment({ left, right }: ast.AssignmentExpression, writer: Routine): void {
    if (left.type === 'Identifier' && right.type === 'Identifier') this.aliases.push({ left, right });
    if (right.type !== 'ObjectExpression' || left.type !== 'MemberExpression' || !left.computed) return;
    writer.loadsModules ||= right.properties.some(
      (part) => part.type === 'Property' && spelledKey(part.key, part.computed) === 'exports',
    );
  }

  noteWrite({ property, computed }: ast.MemberExpression, writer: Routine): void {
    if (computed) this.noteWriteKey(property, writer);
    else if (property.type === 'Identifier' && (property.name === 'prototype' || property.name === '__proto__'))
      noteCopying(writer);
  }

  private noteDefiningCall({ arguments: [, key] }: ast.CallExpression, writer: Routine): void {
    noteCopying(writer);
    this.noteWriteKey(key, writer);
    this.notes.noteDefinition(key, true);
  }

  private noteWriteKey(key: ast.AnyNode, writer: Routine): void {
    if (key.type === 'Identifier') this.writeKeys.push({ key, writer });
    else if (key.type === 'MemberExpression' && !key.computed) this.noteWriteKey(key.object, writer);
    else if (key.type === 'CallExpression' && key.arguments.length === 1) this.noteWriteKey(key.arguments[0], writer);
  }
}

/** A helper that links classes, or defines a member and hands its target back, would let all its callers meet. */
function noteCopying(routine: Routine): void {
  if (routine.kind === 'function' || routine.kind === 'arrow') routine.copiesProperties = true;
}

/** `Object.defineProperty` may go by a minified name. */
function definesProperty({ callee, arguments: args }: ast.CallExpression): boolean {
  if (args.length !== 3) return false;
  return /def(ine)?(Normal)?Prop/i.test(nameOf(callee) ?? '') || reflectionNameOf(callee) === 'defineProperty';
}

/** It sets a prototype, or stands for `super`. */
function linksClasses({ callee, arguments: { length } }: ast.CallExpression): boolean {
  const name = nameOf(callee) ?? '';
  return (
    (length === 2 && /set_?Prototype_?Of/i.test(name)) ||
    (length === 3 && name === 'construct') ||
    /^_get_?Prototype_?Of/i.test(name)
  );
}

/** A private field is lowered to a weak map, which a helper is handed along with the object. */
function reachesPrivateField({ callee, arguments: [key] }: ast.CallExpression, user: Routine): boolean {
  return (
    callee.type === 'MemberExpression' &&
    isParameterOf(user, callee.object) &&
    /^(get|set|has)$/.test(memberNameOf(callee) ?? '') &&
    (isParameterOf(user, key) || key.type === 'CallExpression')
  );
}

/** In `method = object[key]; method.call(object)` and `object.constructor.test(object)`, each object is to meet its own method. */
function callsOwnMethod({ callee, arguments: args }: ast.CallExpression, user: Routine): boolean {
  if (callee.type !== 'MemberExpression' || !isParameterOf(user, args[0])) return false;
  const { object } = callee;
  if (object.type === 'MemberExpression')
    return memberNameOf(object) === 'constructor' && object.object.binding === args[0].binding;
  return (
    memberNameOf(callee) === 'call' &&
    args.length === 1 &&
    object.binding?.scope.routine === user &&
    object.binding.kind !== 'parameter'
  );
}

function callsParameter({ callee }: ast.CallExpression, user: Routine): boolean {
  return isParameterOf(user, memberNameOf(callee) === 'call' ? (callee as ast.MemberExpression).object : callee);
}
