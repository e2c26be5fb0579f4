import type { Account } from '../solver/value-set.ts';
import type { Site } from './site.ts';

/** An installed package, the packages of one scope, or the app's own code. It is followed if its budget is enough for that, and opaque otherwise. */
export class Package implements Account {
  readonly name: string;
  work = 0;
  budget = Infinity;
  /** Each of its sets then holds one object, or else only unknown ones. That bounds the work by the size of its code. */
  isOpaque = false;
  /** Where its budget ran out. */
  opaqueAt: Site | undefined = undefined;

  constructor(name: string) {
    this.name = name;
  }
}

/** One of something for each package. If one value stood for all errors, say, the first package that let one escape would hand unknown values to every other. */
export function perPackage<Item>(make: () => Item): (owner: Package) => Item {
  const items = new Map<Package, Item>();
  return (owner) => {
    if (!items.has(owner)) items.set(owner, make());
    return items.get(owner)!;
  };
}
