import type * as ast from 'acorn';
import { Arguments } from '../../heap/call.ts';
import type { Context } from '../../heap/context.ts';
import { partOf } from '../../heap/lookups.ts';
import { define, defineDefinite } from '../../heap/members.ts';
import { memberOf, prototypesOf, type Member, type Obj } from '../../heap/object.ts';
import { NOTHING, only, type PointsToSet } from '../../heap/sets.ts';
import type { Site } from '../../heap/site.ts';
import type { Definition } from '../../ir/instructions.ts';
import { NULL, UNDEFINED, isWellKnown, type Key } from '../../ir/primitives.ts';
import { constructorOf, type ClassNode } from '../../syntax/ast.ts';
import type { Routine } from '../../syntax/bindings.ts';
import type { EnumShape } from '../../syntax/enums.ts';
import { plus } from '../../syntax/lists.ts';
import { Type } from '../../syntax/types.ts';
import { defineField, readName } from '../access.ts';
import { arrayOf, fillArray } from '../arrays.ts';
import { callFunction } from '../calls.ts';
import { watchKeys } from '../conversions.ts';
import { copyOwnMembers, defineOn } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import { defineNameAndLength, newClosure, pairWithPrototype } from '../functions.ts';
import { iterate } from '../iteration.ts';
import { narrowByType } from '../narrowing.ts';
import { privateMember } from '../privates.ts';
import type { Rules } from './rules.ts';

export const objectRules: Rules<
  'function' | 'class' | 'runFields' | 'field' | 'object' | 'array' | 'restObject' | 'restArray'
> = {
  function(flow, context, { out, routine }) {
    // In a correlated region of a top level, each round has variables of its own.
    context.sets[out] = only(
      isAlikeInAllContexts(routine) && !context.at(0).host
        ? sharedClosure(flow, routine, context)
        : newClosure(flow, routine, context),
    );
  },

  class(flow, context, { out, parent, methods }) {
    const site = flow.site!;
    const node = site.node as ClassNode;
    const parents = parent === undefined ? undefined : context.setOf(parent);
    const prototype = flow.newObject(undefined);
    const object = newClosure(flow, constructorOf(node)?.routine, context, prototype);
    const closure = object.closure!;
    closure.classNode = node;
    object.prepare = undefined;
    defineNameAndLength(flow, object);
    pairWithPrototype(flow, object, prototype);
    memberOf(object, flow.constants.string('prototype')).isLocked = true;
    const homeOf = ({ node: method }: Definition): Obj =>
      (method as ast.MethodDefinition).static ? object : prototype;
    for (const owner of [prototype, object])
      defineAll(
        flow,
        context,
        owner,
        methods.filter((method) => homeOf(method) === owner),
        false,
      );
    site.visit(context, only(object), parents);
    inherit(flow, object, prototype, parents);
    if (node.fieldRoutine) closure.fields = newClosure(flow, node.fieldRoutine, context, prototype);
    if (node.staticRoutine)
      callFunction(flow, only(newClosure(flow, node.staticRoutine, context, object)), only(object), []);
    context.sets[out] = only(object);
  },

  runFields(flow, context) {
    callFunction(flow, only(context.callee!.closure!.fields!), context.receiver, []);
  },

  field(flow, context, { key, value }) {
    const site = flow.site!;
    const node = site.node as ast.PropertyDefinition;
    const values = value === undefined ? blankOf(flow, node, context.receiver) : context.setOf(value);
    if (node.key.type === 'PrivateIdentifier')
      return fill(flow, privateMember(flow, key as Key), site, 'value', values);
    watchKeys(flow, context.parent!.keysOf(key), (each) =>
      flow.watch(
        context.receiver,
        (owner) => owner.sort === 'object' && fill(flow, defineField(flow, owner, each), site, 'value', values),
      ),
    );
  },

  object(flow, context, { out, members, prototype, spreads }) {
    const { objectPrototype } = flow.realm;
    const site = flow.site!;
    const object = flow.newObject(prototype === undefined ? objectPrototype : undefined);
    site.visit(context, only(object));
    defineAll(flow, context, object, members, true);
    if (site.node.enumShape) foreseeEnum(flow, object, site.node.enumShape);
    if (members.length === 0) foreseeModuleMark(flow, object, context);
    if (prototype !== undefined) {
      flow.watch(context.setOf(prototype), (value) =>
        flow.add(object.prototypes!, value.types & (Type.anyObject | Type.null) ? value : objectPrototype),
      );
    }
    for (const [spread, source] of spreads) {
      flow.site = flow.siteOf(spread, site.routine);
      flow.site.visit(context, context.setOf(source));
      copyOwnMembers(flow, context.setOf(source), defineOn(flow, object));
    }
    context.sets[out] = only(object);
  },

  array(flow, context, { out, elements }) {
    const site = flow.site!;
    const nodes = (site.node as ast.ArrayExpression).elements;
    const sets = elements.map((register) => context.setOf(register));
    const firstSpread = nodes.findIndex((element) => element?.type === 'SpreadElement');
    const rest = firstSpread < 0 ? undefined : flow.newSet();
    for (let index = firstSpread; rest && index < sets.length; index++) {
      if (nodes[index]?.type === 'SpreadElement') {
        site.visit(context, sets[index]);
        iterate(flow, sets[index], false, rest);
      } else flow.link(sets[index], rest);
    }
    const array = flow.newArray();
    const listed = rest ? sets.slice(0, firstSpread) : sets;
    fillArray(flow, array, new Arguments(listed, rest), nodes.includes(null) ? 0 : listed.length);
    context.sets[out] = only(array);
  },

  restObject(flow, context, { out, value, taken }) {
    const object = flow.newObject(flow.realm.objectPrototype);
    copyOwnMembers(flow, context.setOf(value), defineOn(flow, object), taken);
    context.sets[out] = only(object);
  },

  restArray(flow, context, { out, value }) {
    context.sets[out] = only(arrayOf(flow, iterate(flow, context.setOf(value))));
  },
};

/** Copies of a function that sees nothing of its context would all be alike. One that may be a constructor gets its own prototype. */
function isAlikeInAllContexts({ isEnclosed, usesThis, node }: Routine): boolean {
  return (
    !isEnclosed &&
    !usesThis &&
    (node.type === 'ArrowFunctionExpression' || (node.type === 'FunctionExpression' && node.params.length > 0))
  );
}

function sharedClosure(flow: Flow, routine: Routine, context: Context): Obj {
  const site = flow.site!;
  const top = context.at(0);
  return (site.made ??= Object.assign(newClosure(flow, routine, top), {
    isShared: true,
    package: top.packageAt(routine.node.start),
  }));
}

/** Members with spelled keys come first: they are definitely present, which must be known before anything looks for them. */
function defineAll(
  flow: Flow,
  context: Context,
  owner: Obj,
  definitions: readonly Definition[],
  isEnumerable: boolean,
): void {
  const outer = flow.site;
  for (const { node, key } of definitions) {
    if (typeof key === 'number' || !(key.form === 'constant' || isWellKnown(key)) || flow.unused.has(node)) continue;
    const member = memberOf(owner, key);
    member.isDefinite = true;
    member.isEnumerable = isEnumerable;
  }
  for (const { node, key, kind, value } of definitions) {
    const site = (flow.site = flow.siteOf(node, context.code.routine));
    const values =
      typeof value === 'number' ? context.setOf(value) : only(newClosure(flow, value.routine!, context, owner));
    if (typeof key === 'number')
      watchKeys(flow, context.setOf(key), (each) =>
        fill(flow, define(flow, owner, each, isEnumerable), site, kind, values),
      );
    else
      fill(
        flow,
        node.key.type === 'PrivateIdentifier'
          ? privateMember(flow, key)
          : define(flow, flow.unused.has(node) ? flow.newObject(undefined) : owner, key, isEnumerable),
        site,
        kind,
        values,
      );
  }
  flow.site = outer;
}

function fill(flow: Flow, member: Member, site: Site, kind: Definition['kind'], values: PointsToSet): void {
  flow.link(values, kind === 'value' ? member.value : partOf(flow, member, kind === 'get' ? 'getters' : 'setters'));
  // A setter may come without a getter, and then reads as `undefined`.
  if (kind === 'set') flow.add(member.value, UNDEFINED);
  site.members = plus(site.members, member);
  flow.noteDefinition(site, member);
}

/** Nothing runs between an enum's creation and its filling, so its members are as definite as a literal's. */
function foreseeEnum(flow: Flow, object: Obj, shape: EnumShape): void {
  object.enumShape = shape;
  for (const { name } of shape.members) defineDefinite(flow, object, flow.constants.string(name), NOTHING, true);
}

/** The one empty literal in a copy of the bundler's wrapper is that module's exports. Interop helpers need not copy those that are marked. */
function foreseeModuleMark(flow: Flow, exports: Obj, { parent }: Context): void {
  if (!parent?.copiedFor || !parent.soleCall?.site?.node.wrapsEsModule) return;
  const mark = defineDefinite(flow, exports, flow.constants.string('__esModule'), NOTHING, false);
  mark.isPermanent = mark.isLocked = true;
}

/** The `undefined` of a field without an initializer, unless the constructor replaces it unseen. */
function blankOf(flow: Flow, field: ast.PropertyDefinition, receiver: PointsToSet): PointsToSet {
  const blank = flow.newSet();
  flow.watch(receiver, (owner) => flow.definiteFields.whenBlankShows(field, owner, () => flow.add(blank, UNDEFINED)));
  return blank;
}

function inherit(flow: Flow, object: Obj, prototype: Obj, parents: PointsToSet | undefined): void {
  const { functionPrototype, objectPrototype } = flow.realm;
  const bases = prototypesOf(object);
  if (!parents) {
    flow.add(bases, functionPrototype);
    return flow.add(prototype.prototypes!, objectPrototype);
  }
  const constructors = flow.newSet();
  flow.watch(parents, (parent) => {
    if (parent.types & Type.function) flow.add(constructors, parent);
    else if (parent === NULL) {
      flow.add(bases, functionPrototype);
      flow.add(prototype.prototypes!, NULL);
    }
  });
  flow.link(constructors, bases);
  narrowByType(flow, readName(flow, constructors, 'prototype'), Type.anyObject | Type.null, prototype.prototypes!);
}
