import type * as ast from 'acorn';
import type { FollowedEnum, FollowedNames, Site } from '../analysis/result.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { EnumMember, EnumShape } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';
import type { Context } from './context.ts';
import { EnumObstacles } from './enum-obstacles.ts';
import * as messages from './messages.ts';
import { Obstacles } from './messages.ts';

/** An enum whose names are still read after the sweep. */
export interface ReadEnum {
  readonly followed: FollowedEnum;
  /** Those of which anything is left. */
  readonly members: readonly EnumMember[];
  readonly hasKeys: boolean;
  readonly hasReverseNames: boolean;
  /** The reads that spell a member's name and were not replaced by its value. */
  readonly spelledReads: readonly Site[];
}

/** The enums whose names can become tags. Each of the others gets a note. */
export function chooseEnums(context: Context, follower: FollowedNames): ReadEnum[] {
  if (follower.enums.size === 0) return [];
  const { result, definitions, outcome } = context;
  const obstacles = new EnumObstacles(result, follower, (site) => site && context.showSite(site));
  const chosen = new Map(findReadEnums(context, follower).map((read) => [read.followed, read]));
  const tagged = new Set(chosen.keys());
  // Names that are compared or sorted together are all tagged or all left, so one enum can take others with it.
  for (let size = -1; size !== tagged.size;) {
    size = tagged.size;
    for (const followed of tagged) {
      const read = chosen.get(followed)!;
      const { name, place, mark } = definitions.ofEnum(followed.shape, followed.chunk);
      const obstacle =
        mark === 'keep'
          ? Obstacles.marked
          : (obstacles.find(followed, tagged, read.hasKeys) ?? obstacleToEditing(context, read));
      if (!obstacle) continue;
      tagged.delete(followed);
      const note = messages.enumKeepsNames(name, context.settings.showPlace(place, name), obstacle);
      outcome.notes.push(note);
      if (mark === 'minify') outcome.warnings.push(messages.enumNotMinified(note));
    }
  }
  return [...tagged].map((followed) => chosen.get(followed)!);
}

function findReadEnums({ result, editor, rewritten }: Context, follower: FollowedNames): ReadEnum[] {
  const verdicts = new Map(rewritten.decisions.map(({ node, verdict }) => [node, verdict]));
  const stays = (store: ast.AnyNode | undefined): boolean => !!store && verdicts.get(store) !== 'remove';
  const spelledReads = new Map<EnumShape | undefined, Site[]>();
  for (const site of result.enumReads) {
    if (editor.isDropped(site.routine.chunk, site.node)) continue;
    for (const shape of new Set(site.members!.map(({ owner }) => owner.enumShape)))
      spelledReads.set(shape, [...(spelledReads.get(shape) ?? []), site]);
  }
  return [...follower.enums.values()].flatMap((followed) => {
    const { shape, chunk, objects } = followed;
    const members = shape.members.filter(({ forward, reverse }) => stays(forward) || stays(reverse));
    const hasReverseNames = members.some(({ reverse }) => stays(reverse));
    const isListed = [...objects].some((object) =>
      members.some(({ name }) => object.members!.get(result.keyOf(name))!.seen),
    );
    const isLookedUp = [...objects].some(({ dynamicLookups }) =>
      dynamicLookups?.some(({ key }) => key.types & Type.string),
    );
    if (editor.isDropped(chunk, shape.call) || members.length === 0 || !(hasReverseNames || isListed || isLookedUp))
      return [];
    return {
      followed,
      members,
      hasReverseNames,
      hasKeys: members.some(({ forward }) => stays(forward)),
      spelledReads: spelledReads.get(shape) ?? [],
    };
  });
}

function obstacleToEditing(
  { editor, showSite }: Context,
  { followed: { chunk, shape, objects }, spelledReads }: ReadEnum,
): string | undefined {
  const isFixed = (inChunk: Chunk, node: ast.AnyNode): boolean =>
    editor.isExcluded(inChunk, node) || editor.isQuoted(inChunk, node);
  if (isFixed(chunk, shape.call) || spelledReads.some(({ routine, node }) => isFixed(routine.chunk, node)))
    return Obstacles.uneditable;
  const shared = spelledReads.find(({ visits }) =>
    visits!.some(({ subject }) =>
      subject.values.some((value) =>
        value.sort === 'object' ? !objects.has(value) : (value.types & Type.nullish) === 0,
      ),
    ),
  );
  return shared && Obstacles.readByName(showSite(shared));
}

// A loop adds the prefix, since a minifier would fold `prefix + "07"` back into one literal per name.
//   before: (function (Level) { Level[Level["Low"] = 0] = "Low"; Level[Level["High"] = 1] = "High"; return Level; })({})
//   after:  "1 0".split(" ").reduce((object, name, index) => (object[object[name = "minified:k3fq" + name] = index] = name, object), {})
//   or, if only the reverse names are left:  ({ ..."1 0".split(" ").map((name) => "minified:k3fq" + name) })
export function tagEnums(
  { editor }: Context,
  enums: readonly ReadEnum[],
  prefix: string,
  endingOf: (name: string) => string,
): void {
  const counts = new Map<Chunk, number>();
  for (const {
    followed: { chunk },
  } of enums)
    counts.set(chunk, (counts.get(chunk) ?? 0) + 1);
  for (const read of enums) {
    const {
      chunk,
      shape: { call },
    } = read.followed;
    const [argument] = call.arguments;
    const sum = `${JSON.stringify(prefix)} + name`;
    const tag =
      counts.get(chunk) === 1 ? sum : `${editor.helper(chunk, call, '__tag', () => `(name) { return ${sum}; }`)}(name)`;
    const endings = `${JSON.stringify(read.members.map(({ name }) => endingOf(name)).join(' '))}.split(" ")`;
    const isList =
      !read.hasKeys &&
      argument.type === 'ObjectExpression' &&
      read.members.every(({ value }, index) => value === index);
    const target = chunk.source.code.slice(argument.start, argument.end);
    editor.overwrite(
      chunk,
      call,
      isList
        ? `({ ...${endings}.map((name) => ${tag}) })`
        : `${endings}.reduce((object, name, index) => (${storesOf(read, tag)}, object), ${target})`,
    );
    for (const site of read.spelledReads)
      respell(editor, site, JSON.stringify(prefix + endingOf(site.members![0].key.text)));
  }
}

function storesOf({ members, hasKeys, hasReverseNames }: ReadEnum, tag: string): string {
  const first = members[0].value;
  const isCounting =
    typeof first === 'number' &&
    Number.isSafeInteger(first) &&
    members.every(({ value }, index) => value === first + index);
  const values = members.map(({ value }) => (typeof value === 'string' ? JSON.stringify(value) : value));
  const value = !isCounting ? `[${values.join(', ')}][index]` : first === 0 ? 'index' : `${first} + index`;
  if (!hasKeys) return `object[${value}] = ${tag}`;
  if (!hasReverseNames) return `object[${tag}] = ${value}`;
  const forward = `object[name = ${tag}] = ${value}`;
  return members.every(({ reverse }) => reverse)
    ? `object[${forward}] = name`
    : `typeof (index = ${forward}) == "number" && (object[index] = name)`;
}

function respell(editor: Context['editor'], { node, routine: { chunk } }: Site, key: string): void {
  if (node.type === 'Property')
    return editor.overwrite(chunk, node.key, node.shorthand ? `${key}: ${(node.key as ast.Identifier).name}` : key);
  const { computed, optional, property } = node as ast.MemberExpression;
  if (computed) editor.overwrite(chunk, property, key);
  else
    editor.overwrite(
      chunk,
      { start: optional ? property.start : chunk.source.code.lastIndexOf('.', property.start - 1), end: property.end },
      `[${key}]`,
    );
}
