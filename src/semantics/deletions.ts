import type { Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { STRING, overlap, type Key } from '../ir/primitives.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';
import { ancestorsOf } from './shadows.ts';

interface ListedRead {
  readonly objects: PointsToSet;
  readonly site: Site | undefined;
  readonly read: (object: Obj, key: Key) => void;
  readonly done: Map<Obj, Set<Key>>;
}

/**
 * A key that was just listed finds an enumerable member, unless that is deleted first: then it finds the inherited one that it hid.
 * A getter, a setter or a conversion can do that where the syntax does not show it, so such a read also asks for those.
 */
export class Deletions {
  private readonly flow: Flow;
  private readonly deletions: { readonly objects: PointsToSet; readonly key: Key }[] = [];
  private readonly reads: ListedRead[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  note(objects: PointsToSet, key: Key): void {
    const { flow } = this;
    this.deletions.push({ objects, key });
    // A built-in's member that is replaced by the unknown value may be missing too.
    if (!key.isDynamic) flow.watch(objects, (value) => value === flow.unknown && flow.realm.onUnknownWrite(key, false));
  }

  noteListedRead(objects: PointsToSet, read: ListedRead['read']): void {
    this.reads.push({ objects, site: this.flow.site, read, done: new Map() });
  }

  /** Call once the flow stands still. Returns whether it has read anything new. */
  settle(): boolean {
    const uncovered = this.reads.length > 0 ? this.uncoveredKeys() : undefined;
    if (!uncovered?.size) return false;
    let hasRead = false;
    for (const { objects, site, read, done } of this.reads) {
      for (const object of objects.values.flatMap(objectsOf)) {
        for (const key of uncovered.get(object) ?? []) {
          if (!addTo(done, object, key)) continue;
          hasRead = true;
          this.flow.site = site;
          read(object, key);
        }
      }
    }
    return hasRead;
  }

  private uncoveredKeys(): Map<Obj, Set<Key>> {
    const deleted = new Map<Obj, Set<Key>>();
    for (const { objects, key } of this.deletions)
      for (const object of objects.values.flatMap(objectsOf)) addTo(deleted, object, key);
    const uncovered = new Map<Obj, Set<Key>>();
    for (const [object, keys] of deleted) {
      const own = [...(object.members?.values() ?? [])].filter(({ isEnumerable }) => isEnumerable);
      for (const method of inheritedKeys(object)) {
        if ([...keys].some((key) => overlap(key, method)) && own.some(({ key }) => overlap(key, method)))
          addTo(uncovered, object, method);
      }
    }
    return uncovered;
  }
}

function objectsOf(value: Value): Obj[] {
  return value.sort === 'primitive' || value.isUnknown ? [] : [value];
}

function inheritedKeys(object: Obj): Key[] {
  const keys: Key[] = [];
  for (const { members } of ancestorsOf(object))
    for (const key of members?.keys() ?? [])
      if (key.types & Type.string || key.form === 'keys') keys.push(key.form === 'keys' ? STRING : key);
  return keys;
}

/** Returns whether the key is new. */
function addTo(keysByObject: Map<Obj, Set<Key>>, object: Obj, key: Key): boolean {
  const keys = keysByObject.get(object) ?? new Set<Key>();
  keysByObject.set(object, keys);
  return keys.size < keys.add(key).size;
}
