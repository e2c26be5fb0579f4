import type { Obj, Site } from '../analysis/result.ts';
import { isClass } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { compareNodes, isOwnCode, type Definition } from './definitions.ts';

/** A class, or a function that is spelled like one and uses `this`, as a component that is a function does not. */
export const looksLikeClass = ({ node, name }: Definition): boolean =>
  isClass(node) || (node.type !== 'ArrowFunctionExpression' && !!node.routine?.usesThis && /^[_$]*\p{Lu}/u.test(name));

const isOwn = ({ site }: Obj): boolean => !!site && isOwnCode(site.routine.chunk, site.node);

export interface Family {
  readonly certain: readonly Definition[];
  readonly possible: readonly Definition[];
}

/** The classes and functions that have escaped, and so may be behind any unknown value. */
export class EscapedFunctions {
  readonly #context: Context;
  readonly #objects: readonly Obj[];
  readonly #constructors: readonly Obj[];
  #classes: Definition[] | undefined;
  #ownClasses: Definition[] | undefined;
  #own: Definition[] | undefined;
  #all: Definition[] | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#objects = context.result.escapes.flatMap(({ value }) => (value.closure ? value : []));
    this.#constructors = this.#objects.filter(({ closure }) => closure!.classNode ?? closure!.instances);
  }

  get classes(): readonly Definition[] {
    return (this.#classes ??= definitionsOf(this.#context, this.#constructors).filter(looksLikeClass));
  }

  get ownClasses(): readonly Definition[] {
    return (this.#ownClasses ??= definitionsOf(this.#context, this.#constructors.filter(isOwn)).filter(looksLikeClass));
  }

  get own(): readonly Definition[] {
    return (this.#own ??= definitionsOf(this.#context, this.#objects.filter(isOwn)));
  }

  get all(): readonly Definition[] {
    return (this.#all ??= definitionsOf(this.#context, this.#objects));
  }

  /** The classes that `this` or `new.target` may lead to at a site, even if it is unknown. Missing unless the site lies in a class. */
  familyAt({ visits = [] }: Site, withPackages: boolean): Family | undefined {
    const homes = new Set(visits.map(({ context }) => context.method?.closure?.home));
    const certain: Obj[] = [];
    const possible: Obj[] = [];
    for (const constructor of this.#constructors) {
      const chain = [...basesOf(constructor)];
      if (chain.some((base) => homes.has(base) || (base.closure?.classNode && homes.has(base.closure.home))))
        certain.push(constructor);
      // Nothing tells what an unknown class or a plain function inherits from.
      else if (chain.some((base) => (base.closure ? !base.closure.classNode : base.isUnknown)))
        possible.push(constructor);
    }
    const classesOf = (objects: readonly Obj[]): Definition[] =>
      definitionsOf(this.#context, objects).filter(looksLikeClass);
    return certain.length > 0
      ? { certain: classesOf(certain), possible: classesOf(withPackages ? possible : possible.filter(isOwn)) }
      : undefined;
  }
}

/** A class, and all that it is declared to extend. Once it has escaped, its prototypes no longer tell. */
export function basesOf(constructor: Obj): Set<Obj> {
  const chain = new Set([constructor]);
  for (const heir of chain) {
    const bases =
      heir.closure?.classNode?.superClass &&
      heir.site!.visits!.find(({ subject }) => subject.listed[0] === heir)!.other!.values;
    for (const base of bases ?? []) if (base.sort === 'object') chain.add(base);
  }
  return chain;
}

/** Those that are still in the output, in the order of the text. */
export function definitionsOf({ definitions, editor }: Context, functions: readonly Obj[]): Definition[] {
  return [...new Set(functions.flatMap((object) => definitions.of(object) ?? []))]
    .filter(({ chunk, node }) => !editor.isDropped(chunk, node))
    .sort((left, right) => compareNodes(left.chunk, left.node, right.chunk, right.node));
}
