import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { Mode, type Member, type Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import { Symbols, type Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { isConstructor } from '../semantics/functions.ts';
import { throwingMembersOf } from '../semantics/modules.ts';
import { stringOf } from '../syntax/ast.ts';
import { numberOf } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';
import { lookupOf } from './members.ts';

const NO_CONVERSION = Type.anyObject | Type.symbol;
const BUILT_IN_GETTERS = new Set([
  ...'size length description source flags buffer byteLength byteOffset maxByteLength resizable growable detached'.split(
    ' ',
  ),
  ...'hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky'.split(' '),
]);

/** Tells whether one operation, on the values that the flow has seen there, runs no code and does not throw. */
export class Operations {
  private readonly flow: Flow;
  private readonly throwingExports: readonly Member[];

  constructor(flow: Flow) {
    this.flow = flow;
    this.throwingExports = flow.program.chunks.flatMap((chunk) => throwingMembersOf(flow, chunk));
  }

  isKnownGlobal(name: string): boolean {
    const member = this.flow.realm.global.members!.get(this.flow.constants.string(name));
    return !!member?.isDefinite && !member.getters;
  }

  isQuietOperation(node: ast.UnaryExpression | ast.BinaryExpression, operands: readonly ast.AnyNode[]): boolean {
    const { operator } = node;
    if (operator === '!' || operator === 'typeof' || operator === 'void' || operator === '===' || operator === '!==')
      return true;
    const visits = node.site?.visits ?? [];
    if (operator === 'instanceof') {
      const isPlainClass = (value: Value): boolean =>
        value.sort === 'object' &&
        !value.isUnknown &&
        !!value.closure &&
        isConstructor(value) &&
        this.hasPrototype(value) &&
        this.hasOrdinaryInstances(value);
      return (
        visits.length > 0 &&
        visits.every(({ subject, other }) => other!.values.every(isPlainClass) && !mayRunTraps(subject))
      );
    }
    if (operator === '==' || operator === '!=') {
      const meets = (a: number, b: number): boolean =>
        (a & Type.anyObject) !== 0 && (b & Type.primitive & ~Type.nullish) !== 0;
      return visits.every(
        ({ subject, other }) => !meets(subject.types, other!.types) && !meets(other!.types, subject.types),
      );
    }
    // Mixing a bigint with a number throws.
    const mayMix =
      this.flow.program.spellings.usesBigInt &&
      !/^[<>]=?$/.test(operator) &&
      operator + operands.length !== '-1' &&
      !(operator === '+' && operands.some((operand) => stringOf(operand) !== undefined)) &&
      !operands.every((operand) => numberOf(operand) !== undefined);
    return convertsNothing(node) && !mayMix;
  }

  private hasOrdinaryInstances(constructor: Obj): boolean {
    const lookup = lookupOf(this.flow, constructor, Symbols.hasInstance, Mode.read);
    return (
      !!lookup &&
      !lookup.hooks &&
      lookup.values.values.every(
        (method) => method.sort === 'primitive' || method === this.flow.realm.ordinaryHasInstance,
      )
    );
  }

  /** `instanceof` and `extends` throw on a function whose `prototype` was replaced by a primitive. */
  hasPrototype(constructor: Obj): boolean {
    return !constructor.members
      ?.get(this.flow.constants.string('prototype'))
      ?.value.values.some(({ sort }) => sort === 'primitive');
  }

  readsQuietly(node: ast.AnyNode, skipsNullish: boolean, mode: Mode = Mode.read): boolean {
    const visits = node.site?.visits;
    return !!visits?.every(({ subject, other }) =>
      subject.values.every((value) => {
        if (value.types & Type.nullish) return skipsNullish && value.sort === 'primitive';
        if (mode === Mode.write && value.sort === 'primitive') return false;
        return (other!.values as Key[]).every((key) => {
          const lookup = lookupOf(this.flow, value, key, mode) ?? lookupOf(this.flow, value, key, Mode.peek);
          return (
            !!lookup &&
            (!lookup.hooks || (value.sort === 'object' && value.label === 'Symbol')) &&
            !isBuiltInGetter(value, key) &&
            !this.mayReadUnsetExport(value, key)
          );
        });
      }),
    );
  }

  /** Without a key, all members are read. */
  private mayReadUnsetExport(value: Value, key?: Key): boolean {
    return this.throwingExports.some(
      (member) => (!key || key.isDynamic || key === member.key) && member.owner === value,
    );
  }

  copiesQuietly({ site }: ast.SpreadElement): boolean {
    const isPlain = (value: Value): boolean =>
      value.sort === 'primitive' ||
      (value.sort === 'object' &&
        !value.isUnknown &&
        !this.mayReadUnsetExport(value) &&
        [...(value.members?.values() ?? [])].every(({ getters, trap, forwards }) => !getters && !trap && !forwards));
    return !!site?.visits?.every(({ subject }) => subject.values.every(isPlain));
  }

  /** `bind` throws on what is no function, and reads the name and length of what is. */
  bindsQuietly(callee: Obj, call: Call): boolean {
    if (callee.label !== 'Function.prototype.bind') return true;
    const keys = ['name', 'length'].map((name) => this.flow.constants.string(name));
    return call
      .entryOf(callee)!
      .receiver.values.every(
        (target) =>
          (target.types & Type.function) !== 0 &&
          keys.every((key) => !lookupOf(this.flow, target, key, Mode.runGetters)?.hooks),
      );
  }

  inheritsFromClasses({ closure, prototypes }: Obj): boolean {
    return (
      !closure!.classNode!.superClass ||
      prototypes!.values.every(
        (parent) => parent.sort === 'object' && (parent.closure ? isConstructor(parent) : !!parent.nativeConstructor),
      )
    );
  }
}

export function convertsNothing({ site }: ast.AnyNode): boolean {
  return (site?.visits ?? []).every(({ subject }) => (subject.types & NO_CONVERSION) === 0);
}

/** The tables list these as values, but on a prototype itself they throw, and so they do on its plain heirs. */
function isBuiltInGetter(value: Value, key: Key): boolean {
  if (value.sort === 'object' && value.holdsOnlyNumbers && key.text.startsWith('byte')) return true;
  if (key.text === 'caller' || key.text === 'arguments' || key.text === 'callee') return true;
  if (
    value.sort === 'object' &&
    !value.isBuiltIn &&
    !value.isContainer &&
    !value.closure &&
    BUILT_IN_GETTERS.has(key.text)
  )
    return inheritsFromBuiltIn(value, key, new Set());
  return (
    value.sort === 'object' &&
    value.isBuiltIn &&
    value.label.endsWith('.prototype') &&
    key.text !== 'constructor' &&
    !value.members?.get(key)?.isBuiltInMethod
  );
}

function inheritsFromBuiltIn(object: Obj, key: Key, visited: Set<Obj>): boolean {
  if (visited.has(object)) return false;
  visited.add(object);
  if (object.isBuiltIn && object.members?.has(key)) return true;
  return !!object.prototypes?.values.some(
    (prototype) => prototype.sort === 'object' && inheritsFromBuiltIn(prototype, key, visited),
  );
}

/** `instanceof` asks each object on the way up for its prototype, and any of them may be a proxy. */
function mayRunTraps({ values }: PointsToSet): boolean {
  const chain = new Set<Value>(values);
  for (const value of chain) {
    if (value.sort === 'primitive') continue;
    if (value.proxy || value.isUnknown) return true;
    for (const next of value.prototypes?.values ?? []) chain.add(next);
  }
  return false;
}

export function isHarmless(
  callee: Obj,
  node: ast.CallExpression | ast.NewExpression,
  calls: readonly Call[],
  isConstruction: boolean,
): boolean {
  const { isHarmless: when, nativeConstructor, native, label } = callee;
  if (!when || !(isConstruction ? nativeConstructor && label !== 'Symbol' : native)) return false;
  const [first] = node.arguments;
  if (when === 'on a literal') return first?.type === 'ObjectExpression' || first?.type === 'ArrayExpression';
  if (when === 'without arguments') return calls.every(({ args }) => args.from(0).length === 0) && !label.endsWith('?');
  if (when === 'with literals')
    return isConstruction && node.arguments.length === 1 && isSmallSize(first) && namesArray(node.callee);
  // A revoked proxy throws.
  if (label === 'Array.isArray')
    return !calls.some(({ args }) => args.from(0)[0]?.values.some((value) => value.sort === 'object' && value.proxy));
  if (label === 'Object.create')
    return (
      node.arguments.length === 1 &&
      calls.every(({ args }) => (args.sets[0].types & Type.anySort & ~(Type.anyObject | Type.null)) === 0)
    );
  return (
    when === 'with anything' ||
    calls.every(({ args }) => args.from(0).every(({ types }) => (types & NO_CONVERSION) === 0))
  );
}

/** `DataView` shares its value with the typed arrays, but takes no size. */
function namesArray(callee: ast.AnyNode): boolean {
  return callee.type === 'Identifier' && !callee.binding && callee.name.includes('Array');
}

function isSmallSize(node: ast.AnyNode): boolean {
  return node.type === 'Literal' && Number.isInteger(node.value) && (node.value as number) < 2 ** 24;
}
