import type * as ast from 'acorn';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { NUMBER, isWellKnown, type Key } from '../ir/primitives.ts';
import { memberNameOf } from '../syntax/ast.ts';
import { definitionOf } from '../syntax/globals.ts';
import { isPrototypeLink } from '../syntax/patch-targets.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';

/** Questions about the language's own classes and namespaces, for those that follow patches on them. */
export class Standard {
  private readonly library: Library;
  private readonly namers = new Map<Obj, readonly Package[]>();
  private byName: ReadonlyMap<string, Obj> | undefined = undefined;

  constructor(library: Library) {
    this.library = library;
  }

  /** Whatever other globals lack in their tables is unknown anyway. */
  get globals(): ReadonlyMap<string, Obj> {
    const { global, globals } = this.library;
    return (this.byName ??= new Map(
      [...globals].flatMap((key) => {
        const [named] = global.members!.get(key)!.value.listed;
        return /^[A-Z]/.test(key.text) && named?.sort === 'object' && named.isBuiltIn
          ? [[key.text, named] as const]
          : [];
      }),
    ));
  }

  prototypeOf({ members }: Obj): Obj[] {
    const prototype = members?.get(this.library.flow.constants.string('prototype'))?.value.listed[0];
    return prototype?.sort === 'object' && prototype.isBuiltIn && prototype.hasFixedKey ? [prototype] : [];
  }

  isRoot(object: Obj): boolean {
    return object === this.library.objectPrototype || object === this.library.functionPrototype;
  }

  /** Whether to put a member there changes what a standard operation does. */
  isUsed(owner: Obj, key: Key): boolean {
    const { objectPrototype, functionPrototype, names } = this.library;
    const holders =
      owner.types & Type.function ? [owner, functionPrototype, objectPrototype] : [owner, objectPrototype];
    const isListed = (member?: Member): boolean => !!member && (member.isBuiltInMethod || member.isLocked);
    return (
      key.isReserved ||
      isWellKnown(key) ||
      PROTOCOL.has(key.text) ||
      (key.form === 'constant' && names.has(key.text) && holders.some(({ members }) => isListed(members?.get(key))))
    );
  }

  /** The built-ins that an expression such as `root.Math`, `value.constructor` or `Object.getPrototypeOf(value)` may give. */
  spelledBy(target: ast.AnyNode): Obj[] {
    const name = memberNameOf(target);
    const all = [...new Set(this.globals.values())];
    if (name === 'prototype')
      return this.spelledBy(definitionOf((target as ast.MemberExpression).object)).flatMap((each) =>
        this.prototypeOf(each),
      );
    if (isPrototypeLink(target)) return all.flatMap((each) => this.prototypeOf(each));
    if (name === 'constructor') return all.filter(({ types }) => types & Type.function);
    return name !== undefined && this.globals.has(name) ? [this.globals.get(name)!] : [];
  }

  /** The packages that have a built-in as a value. Only capitalised names are noted, so any other counts as named by all. */
  namersOf(builtIn: Obj): readonly Package[] {
    if (!this.namers.has(builtIn)) this.namers.set(builtIn, this.findNamers(builtIn));
    return this.namers.get(builtIn)!;
  }

  private findNamers(builtIn: Obj): Package[] {
    const { program, packages, world } = this.library.flow;
    const names = [...this.globals].flatMap(([name, named]) =>
      named === builtIn ? name : this.prototypeOf(named)[0] === builtIn ? `${name}.prototype` : [],
    );
    if (names.length === 0) return [world];
    return names.flatMap((name) => program.dependencies.namersOf(name)).map((namer) => packages.byName.get(namer)!);
  }
}

/** The language and the platform ask any object for these. */
const PROTOCOL = new Set(['then', 'toJSON', 'handleEvent']);

export function isIndexOrWellKnown(key: Key): boolean {
  return key.isNumeric || key === NUMBER || isWellKnown(key);
}
