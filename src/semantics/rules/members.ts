import type { Context } from '../../heap/context.ts';
import { Mode, prototypesOf } from '../../heap/object.ts';
import { only, soleValueOf, type PointsToSet } from '../../heap/sets.ts';
import type { KeyOperand } from '../../ir/instructions.ts';
import { NUMBER, STRING, UNDEFINED, type Key } from '../../ir/primitives.ts';
import { plus } from '../../syntax/lists.ts';
import { Type } from '../../syntax/types.ts';
import { access, deleteKey, holderOf, read, readFor, resultOf, test, write, writeFor } from '../access.ts';
import { convert, watchKeys } from '../conversions.ts';
import { assignTo, copyByName, listGuardedKeys, listInheritedKeys } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import { byPosition, iterate } from '../iteration.ts';
import { readPrivate, writePrivate } from '../privates.ts';
import type { Rules } from './rules.ts';

type MemberOp =
  | 'read'
  | 'readReference'
  | 'write'
  | 'writeReference'
  | 'copyMember'
  | 'delete'
  | 'in'
  | 'listKeys'
  | 'iterate'
  | 'destructure'
  | 'readPosition';

export const memberRules: Rules<MemberOp> = {
  read(flow, context, { out, object, key }) {
    const objects = context.setOf(object);
    const site = flow.site!;
    site.visit(context, objects, only(key));
    const isObserved = flow.observer?.observes(key) ?? false;
    const mayBeEnumRead = flow.program.spellings.enumNames.has(key.text);
    const sole = isObserved || mayBeEnumRead ? undefined : soleValueOf(objects);
    // A set that exists may hold all that the read can ever give.
    if (sole) return void (context.sets[out] = resultOf(flow, sole, key, Mode.read));
    const values = context.setOf(out);
    if (isObserved) flow.observer!.onRead(site, objects, only(key), values);
    if (mayBeEnumRead) peekAtEnums(flow, objects, key, values);
    else read(flow, objects, key, values);
  },

  readReference(flow, context, { out, reference: { kind, object, key }, listed }) {
    const [objects, keys] = [context.setOf(object), context.keysOf(key)];
    flow.site!.visit(context, objects, keys);
    if (kind === 'private') return void (context.sets[out] = readPrivate(flow, key as Key, objects));
    const values = context.setOf(out);
    if (flow.observer?.observes(typeof key === 'number' ? undefined : key))
      flow.observer.onRead(flow.site!, objects, keys, values);
    if (listed) flow.deletions.noteListedRead(objects, (each, deleted) => read(flow, only(each), deleted, values));
    watchKeys(flow, keys, (each) => {
      if (kind === 'super') readFor(flow, superObjects(context), each, objects, values);
      // The member may have been deleted unseen.
      else if (listed && each === STRING) flow.add(read(flow, objects, listed, values), UNDEFINED);
      else readComputed(flow, objects, each, allKeysOf(context, key), values);
    });
  },

  write(flow, context, { object, key, value }) {
    const objects = flow.unused.has(flow.site!.node) ? only(flow.newObject(undefined)) : context.setOf(object);
    flow.site!.visit(context, objects, only(key));
    if (key.text === 'length' || key.text === 'lastIndex') convert(flow, context.setOf(value), 'number');
    write(flow, objects, key, context.setOf(value), flow.site);
  },

  writeReference(flow, context, { reference: { kind, object, key }, value }) {
    const [objects, keys, values] = [context.setOf(object), context.keysOf(key), context.setOf(value)];
    const { site } = flow;
    site!.visit(context, objects, keys);
    if (kind === 'private') return writePrivate(flow, key as Key, objects, values);
    watchKeys(flow, keys, (each) =>
      kind === 'super'
        ? writeFor(flow, superObjects(context), each, objects, values)
        : write(flow, objects, each, values, site),
    );
  },

  copyMember(flow, context, { object, key, source, listed }) {
    const [targets, keys, sources] = [context.setOf(object), context.keysOf(key), context.setOf(source)];
    flow.site!.visit(context, targets, keys);
    if (listed)
      flow.deletions.noteListedRead(sources, (each, deleted) =>
        copyMember(flow, only(each), targets, deleted, allKeysOf(context, key)),
      );
    watchKeys(flow, keys, (each) =>
      copyMember(flow, sources, targets, listed && each === STRING ? listed : each, allKeysOf(context, key)),
    );
  },

  delete(flow, context, { object, key }) {
    watchKeys(flow, context.keysOf(key), (each) => deleteKey(flow, context.setOf(object), each));
  },

  in(flow, context, { out, object, key }) {
    const answers = context.setOf(out);
    watchKeys(flow, context.keysOf(key), (each) => test(flow, context.setOf(object), each, Mode.has, answers));
  },

  listKeys(flow, context, { out, object, skipsInherited }) {
    context.sets[out] = (skipsInherited ? listGuardedKeys : listInheritedKeys)(flow, context.setOf(object));
  },

  iterate(flow, context, { out, value, isAsync }) {
    iterate(flow, context.setOf(value), isAsync, context.setOf(out));
  },

  destructure(flow, context, { out, unordered, value }) {
    const parts = byPosition(flow, context.setOf(value));
    context.sets[out] = parts.arrays;
    context.sets[unordered] = parts.unordered;
  },

  readPosition(flow, context, { out, arrays, unordered, index }) {
    context.sets[out] = read(
      flow,
      context.setOf(arrays),
      flow.constants.index(index),
      flow.union(context.setOf(unordered)),
    );
  },
};

/** A round has one key of many. */
function allKeysOf(context: Context, key: KeyOperand): PointsToSet {
  return context.host && typeof key === 'number' ? only(STRING) : context.keysOf(key);
}

function superObjects({ method }: Context): PointsToSet {
  return prototypesOf(method!.closure!.home!);
}

/** A read of an enum's member may be replaced by its value, so it does not count as a use until it turns out to stay. */
function peekAtEnums(flow: Flow, objects: PointsToSet, key: Key, out: PointsToSet): void {
  const site = flow.site!;
  flow.watch(objects, (value) => {
    const member = value.sort === 'object' && value.enumShape ? value.members!.get(key) : undefined;
    if (member && !site.members) flow.enumReads.push(site);
    if (member) site.members = plus(site.members, member);
    access(flow, value, key, member ? Mode.peek : Mode.read, out);
  });
}

/**
 * A library that walks over keys, or reads under any key, also meets the reserved ones.
 * A built-in that it comes to in this way is not one that it names.
 */
function readComputed(
  flow: Flow,
  objects: PointsToSet,
  key: Key,
  keys: PointsToSet,
  out: PointsToSet = flow.newSet(),
): PointsToSet {
  if (!key.isReserved || !flow.isLibrary(flow.author)) return read(flow, objects, key, out);
  flow.watch(read(flow, objects, key), (value) => {
    if (value.sort === 'primitive' || !value.isBuiltIn || value.isUnknown) return flow.add(out, value);
    const give = (): void => flow.add(out, keys.bits & Type.string ? flow.unknown : value);
    if (keys.bits & Type.string) give();
    else flow.atRest(give);
  });
  return out;
}

function copyMember(flow: Flow, sources: PointsToSet, targets: PointsToSet, key: Key, keys: PointsToSet): void {
  if (!key.isDynamic || key === NUMBER) return write(flow, targets, key, readComputed(flow, sources, key, keys));
  flow.watch(sources, (value) => {
    const source = holderOf(flow, value);
    if (source) flow.watch(targets, (target) => copyByName(flow, source, key, assignTo(flow, target)));
  });
}
