import type { Obj, PointsToSet, Site } from '../analysis/result.ts';
import { isClass } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { compareNodes, isOwnCode, type Definition } from './definitions.ts';

/** A class, or a function that is spelled like one. */
export const looksLikeClass = ({ node, name }: Definition): boolean => isClass(node) || (node.type !== 'ArrowFunctionExpression' && /^[_$]*\p{Lu}/u.test(name));

/** The classes and functions that have escaped, and so may be behind any unknown value. */
export class EscapedFunctions {
  readonly #context: Context;
  readonly #objects: readonly Obj[];
  /** Unknown code can only give these an instance that leads back to them. */
  readonly #constructors: readonly Obj[];
  #classes: Definition[] | undefined;
  #own: Definition[] | undefined;
  #all: Definition[] | undefined;
  #heirs: Map<Obj, Obj[]> | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#objects = context.result.escapes.flatMap(({ value }) => (value.closure ? value : []));
    this.#constructors = this.#objects.filter(({ closure }) => closure!.classNode ?? closure!.instances);
  }

  get classes(): readonly Definition[] {
    return (this.#classes ??= definitionsOf(this.#context, this.#constructors).filter(looksLikeClass));
  }

  get own(): readonly Definition[] {
    return (this.#own ??= definitionsOf(this.#context, this.#objects.filter(({ site }) => site && isOwnCode(site.routine.chunk, site.node))));
  }

  get all(): readonly Definition[] {
    return (this.#all ??= definitionsOf(this.#context, this.#objects));
  }

  /** The class whose method a site stands in, and those that extend it. `this` is an instance of one of them, even if it is unknown. */
  familyAt({ visits = [] }: Site): Definition[] {
    const heirs = (this.#heirs ??= this.#findHeirs());
    const family = new Set(visits.flatMap(({ context: { method } }) => (method ? [method, method.closure?.home ?? method] : [])));
    for (const member of family) for (const heir of heirs.get(member) ?? []) family.add(heir);
    return definitionsOf(this.#context, this.#constructors.filter((constructor) => family.has(constructor))).filter(looksLikeClass);
  }

  /** Leads from a prototype to its constructor and to the prototypes that inherit from it, and from a constructor to its prototype. */
  #findHeirs(): Map<Obj, Obj[]> {
    const heirs = new Map<Obj, Obj[]>();
    const link = (from: Obj, to: Obj): unknown => heirs.get(from)?.push(to) ?? heirs.set(from, [to]);
    // An object that has escaped is still listed where it was put first.
    const objectsIn = (set: PointsToSet | undefined): Obj[] => set?.listed.filter((value): value is Obj => value.sort === 'object' && !value.isBuiltIn) ?? [];
    const key = this.#context.result.keyOf('prototype');
    for (const constructor of this.#context.result.preparedFunctions) {
      for (const base of objectsIn(constructor.prototypes)) link(base, constructor);
      for (const prototype of objectsIn(constructor.members!.get(key)?.value)) {
        link(prototype, constructor);
        link(constructor, prototype);
        for (const base of objectsIn(prototype.prototypes)) link(base, prototype);
      }
    }
    return heirs;
  }
}

/** Those that are still in the output, in the order of the text. */
export function definitionsOf({ definitions, editor }: Context, functions: readonly Obj[]): Definition[] {
  return [...new Set(functions.flatMap((object) => definitions.of(object) ?? []))]
    .filter(({ chunk, node }) => !editor.isDropped(chunk, node))
    .sort((left, right) => compareNodes(left.chunk, left.node, right.chunk, right.node));
}
