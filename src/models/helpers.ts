import type { Call } from '../heap/call.ts';
import { partOf } from '../heap/lookups.ts';
import { copyValue } from '../heap/marks.ts';
import { lockObject, watchMembers } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import { NOTHING, mayBeOwn, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { ANY_KEY, NULL, OWN_KEY, STRING, UNDEFINED, isHidden, type Key } from '../ir/primitives.ts';
import { defineField, read } from '../semantics/access.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { ALL_KEYS, ENUMERABLE_KEYS, assignTo, copyOwnMembers, listKeys } from '../semantics/enumeration.ts';
import type { Flow } from '../semantics/flow.ts';
import { asyncTwinOf } from '../semantics/functions.ts';
import type { AsyncHelper } from '../syntax/async-helpers.ts';
import type { CopyingHelper } from '../syntax/copying-helpers.ts';
import type { Operand } from '../syntax/copying-terms.ts';
import { Type } from '../syntax/types.ts';
import { defineFields, defineProperties, defineProperty, describeAll, describeProperty } from './descriptors.ts';
import { runReExport } from './re-exports.ts';
import { listedArguments } from './reflection.ts';

/** Applies a helper's summary to a call. Its code stays as it is, since the flow never sees which parts of it run. */
export function runHelper(flow: Flow, call: Call, callee: Obj, followCode: () => void): void {
  const helper = callee.closure!.routine!.helper!;
  for (const part of helper.parts) flow.modelled.add(part);
  (call.origin ?? call).hasHiddenCallee = true;
  if (helper.kind === 'async') runAsync(flow, call, helper);
  else if (helper.kind === 'copying') runCopying(flow, call, helper);
  else runReExport(flow, call, callee, helper, followCode);
}

function runAsync(flow: Flow, call: Call, { position }: AsyncHelper): void {
  const { args } = call;
  const functions = flow.newSet();
  flow.watch(args.at(flow, position), (generator) => flow.add(functions, asyncTwinOf(flow, generator as Obj)));
  if (position === 0) return flow.link(functions, call.result);
  const list = args.at(flow, 1);
  const given = list === only(UNDEFINED) || list === only(NULL) ? [] : listedArguments(flow, list);
  flow.link(callFunction(flow, functions, args.at(flow, 0), given, call), call.result);
}

function runCopying(
  flow: Flow,
  call: Call,
  { copies, definitions, filters, results, hiddenKeys }: CopyingHelper,
): void {
  let fresh: PointsToSet | undefined;
  const setOf = (operand: Operand): PointsToSet => {
    if (operand.kind === 'undefined') return only(UNDEFINED);
    if (operand.kind === 'fresh') return (fresh ??= only(flow.newObject(flow.realm.objectPrototype)));
    const { index, isRest } = operand;
    if (!isRest) return call.args.at(flow, index);
    const { sets, rest = NOTHING } = call.args;
    return flow.union(...sets.slice(index).filter((_, offset) => offset % 2 === 0), rest);
  };
  for (const result of results) flow.link(setOf(result), call.result);
  for (const { target, source, by } of copies) {
    const sources = setOf(source);
    flow.watch(setOf(target), (object) => {
      // A key makes a write to a primitive throw, and an index makes an array longer.
      if (object.sort === 'primitive' || object.types & Type.array) listKeys(flow, sources, ENUMERABLE_KEYS);
      if (object.sort === 'primitive') return;
      if (by === 'descriptor') return flow.watch(sources, (each) => copyDescriptors(flow, each, object));
      const store = by === 'assignment' ? assignTo(flow, object) : (key: Key): Member => defineField(flow, object, key);
      copyOwnMembers(flow, sources, store, undefined, hiddenKeys);
    });
    for (const filter of filters) flow.watch(setOf(filter), (list) => searchForKeys(flow, list, sources));
  }
  for (const { target, key, value } of definitions)
    defineFields(flow, call, setOf(target), setOf(key), true, (member) => flow.link(setOf(value), member.value));
}

/** Only an array's built-in methods are known to do nothing with the keys but compare them. */
function searchForKeys(flow: Flow, list: Value, sources: PointsToSet): void {
  const isArray = list.sort === 'object' && list.isContainer && !list.isUnknown && list.types & Type.array;
  const keys = flow.union(only(STRING));
  for (const name of ['indexOf', 'includes']) {
    const key = flow.constants.string(name);
    flow.watch(read(flow, only(list), key), (method) => {
      if (method.sort === 'object' && (!isArray || mayBeOwn(method))) listKeys(flow, sources, ALL_KEYS, keys);
    });
    convert(flow, invoke(flow, only(list), key, [keys]), 'number');
  }
}

/** The descriptor of an ordinary member says no more than its value. */
function copyDescriptors(flow: Flow, source: Value, target: Obj): void {
  if (source.sort === 'primitive' && (source.types & Type.string) === 0) return;
  const described = new Set<Key>();
  const copyAll = (): void => {
    if (!described.has(ANY_KEY)) defineProperties(flow, only(target), only(describeAll(flow, only(source))));
    described.add(ANY_KEY);
  };
  if (
    source.sort === 'primitive' ||
    source.isBuiltIn ||
    source.isPlatform ||
    source.isContainer ||
    source.types & Type.function
  )
    return copyAll();
  watchMembers(flow, source, (member) => {
    const { key } = member;
    if (isHidden(key)) return;
    if (source.isUnknown) return copyAll();
    if (member.isAbsent) return lockObject(flow, target);
    if (member.isEnumerable && !member.getters && !member.setters && !member.isLocked) {
      const copy = defineField(flow, target, key.form === 'keys' ? OWN_KEY : key);
      copyValue(flow, member, copy);
      if (member.forwards) flow.link(member.forwards, partOf(flow, copy, 'forwards'));
    } else if (!described.has(key)) {
      described.add(key);
      defineProperty(flow, only(target), only(key), only(describeProperty(flow, only(source), only(key))));
    }
  });
}
