import type { Package } from '../heap/package.ts';
import { overlap, type Key } from '../ir/primitives.ts';

/** The writes under one key. */
export interface Write {
  readonly authors: ReadonlySet<Package>;
  readonly mayBeAccessor: boolean;
}

/** What the program writes to unknown values, by key. */
export class Writes extends Map<Key, Write> {
  private readonly dynamic = new Set<Key>();

  /** Returns whether that is news. */
  note(key: Key, mayBeAccessor: boolean, author: Package): boolean {
    const known = this.get(key);
    if (known?.authors.has(author) && (known.mayBeAccessor || !mayBeAccessor)) return false;
    this.set(key, {
      authors: new Set(known?.authors).add(author),
      mayBeAccessor: mayBeAccessor || !!known?.mayBeAccessor,
    });
    if (key.isDynamic) this.dynamic.add(key);
    return true;
  }

  mayName(key: Key): boolean {
    return key.isDynamic || this.has(key) || [...this.dynamic].some((each) => overlap(each, key));
  }
}
