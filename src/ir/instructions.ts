import type * as ast from 'acorn';
import type { FunctionNode, KeyedNode } from '../syntax/ast.ts';
import type { ImportTarget, Routine } from '../syntax/bindings.ts';
import type { Block } from './code.ts';
import type { Key, Primitive } from './primitives.ts';

/** Names a set of a context. Negative ones name constants. */
export type Register = number;

/** A register here holds keys that are already converted. */
export type KeyOperand = Key | Register;

export type Hint = 'text' | 'number';

/** The types for which each way out of a test is taken. */
export type Ways = readonly [first: number, second: number];

/** A member access whose object and key have been evaluated. */
export interface Reference {
  readonly kind: 'plain' | 'private' | 'super';
  /** For `super`: the receiver. */
  readonly object: Register;
  readonly key: KeyOperand;
}

export interface ArgumentList {
  readonly registers: readonly Register[];
  /** By position. Missing if no argument is spread. */
  readonly isSpread: readonly boolean[] | undefined;
  /** The result is only tested, or not used at all. */
  readonly dropsResult: boolean;
  /** Takes what the call throws. */
  readonly handler: Register;
}

/** One member of a literal or class, evaluated as far as it can be before its owner exists. */
export interface Definition {
  readonly node: KeyedNode;
  readonly key: KeyOperand;
  readonly kind: 'value' | 'get' | 'set';
  /** A method is made along with its owner, which `super` needs. */
  readonly value: Register | FunctionNode;
}

/** What a test has shown of a value: that it has one of some types, or that it is or is not a constant. */
export type Predicate = number | { readonly constant: Primitive; readonly isSame: boolean };

export type Filter =
  | Predicate
  /** What a call has shown, which may come down to `Array.isArray`. */
  | { readonly calledTest: number }
  | { readonly member: Key; readonly passes: Predicate }
  | { readonly classes: Register; readonly isInstance: boolean }
  | 'own key';

/** The operands of each instruction. `out` comes to name the result's set, and `to` is a set that is added to. */
interface Operands {
  // Variables
  move: { from: Register; to: Register };
  fetch: { out: Register; depth: number; slot: Register; mayBeUndefined: boolean };
  /** What a context starts with, or a value that needs no operand. */
  load: {
    out: Register;
    what:
      | 'this'
      | 'new.target'
      | 'callee'
      | 'import.meta'
      | 'boolean'
      | 'regular expression'
      | 'data'
      | 'template strings';
  };
  expose: { slot: Register };
  readImport: { out: Register; target: ImportTarget };
  readCommonJs: { out: Register; name: string };
  readGlobal: { out: Register; key: Key };
  writeGlobal: { key: Key; value: Register };
  mapArguments: { slots: readonly Register[] };

  // Control
  branch: { value: Register; ways: Ways; first: Block; second: Block };
  fork: { block: Block };
  /** Reaches a block once a set has any value. */
  whenAny: { value: Register; block: Block };
  /** Runs a region once for each value, which `own` and `slot` then hold alone. */
  correlate: { value: Register; own: Register; slot: Register | undefined; block: Block };
  narrow: { from: Register; to: Register; filter: Filter };
  return: { value: Register };
  catch: { to: Register };
  await: { out: Register; value: Register; handler: Register };
  yield: { out: Register; value: Register; delegates: boolean; handler: Register };
  dispose: { value: Register; isAsync: boolean };

  // Operators
  /** `isLogged`: the text only goes to the console, where that of a function is not run. */
  convert: { value: Register; hint: Hint; isLogged: boolean };
  toKey: { out: Register; value: Register };
  toText: { out: Register; value: Register };
  not: { out: Register; value: Register };
  typeOf: { out: Register; value: Register };
  equal: { out: Register; left: Register; right: Register; operator: string };
  /** `arguments.length < limit` */
  countArguments: { out: Register; operator: string; limit: number };
  order: { out: Register; left: Register; right: Register };
  instanceOf: { out: Register; left: Register; right: Register };
  sum: { out: Register; left: Register; right: Register };
  concatenate: { out: Register; pattern: Primitive; parts: readonly Register[] };
  /** A string such as `'constructor.name'` is spelled. */
  spellPath: { steps: readonly Key[] };

  // Members
  read: { out: Register; object: Register; key: Key };
  /** `listed` stands for a dynamic key that was just listed from the very object that is read. */
  readReference: { out: Register; reference: Reference; listed: Key | undefined };
  write: { object: Register; key: Key; value: Register };
  writeReference: { reference: Reference; value: Register };
  /** `object[key] = source[key]` */
  copyMember: { object: Register; key: KeyOperand; source: Register; listed: Key | undefined };
  delete: { object: Register; key: KeyOperand };
  in: { out: Register; object: Register; key: KeyOperand };
  listKeys: { out: Register; object: Register; skipsInherited: boolean };
  iterate: { out: Register; value: Register; isAsync: boolean };
  /** Sorts iterables into arrays, whose positions are known, and the items of the others. */
  destructure: { out: Register; unordered: Register; value: Register };
  readPosition: { out: Register; arrays: Register; unordered: Register; index: number };

  // Objects
  function: { out: Register; routine: Routine };
  class: { out: Register; parent: Register | undefined; methods: readonly Definition[] };
  runFields: object;
  /** `value` is missing for a field without an initializer. */
  field: { key: KeyOperand; value: Register | undefined };
  object: {
    out: Register;
    members: readonly Definition[];
    prototype: Register | undefined;
    spreads: readonly (readonly [ast.SpreadElement, Register])[];
  };
  array: { out: Register; elements: readonly Register[] };
  restObject: { out: Register; value: Register; taken: ReadonlySet<Key> };
  restArray: { out: Register; value: Register };

  // Calls
  call: { out: Register; callee: Register; receiver: Register; args: ArgumentList };
  invoke: { out: Register; object: Register; key: KeyOperand; args: ArgumentList };
  new: { out: Register; callee: Register; args: ArgumentList };
  super: { args: ArgumentList };
  eval: { out: Register; args: ArgumentList };
  import: { out: Register; source: Register; options: Register | undefined };
  /** A call of one of the bundler's own helpers that has a rule. */
  preload: { out: Register; callee: Register; args: ArgumentList };
  copyExports: { out: Register; helper: FunctionNode; args: ArgumentList };
}

export type Op = keyof Operands;

/** `node` is missing where nothing is used, so that the place is never named as a cause. */
export type Instruction<Kind extends Op = Op> = {
  [Each in Kind]: Readonly<{ op: Each; node: ast.AnyNode | undefined } & Operands[Each]>;
}[Kind];
