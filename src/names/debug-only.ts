import type * as ast from 'acorn';
import { Mode, type Key, type Obj, type Result, type Site, type Value } from '../analysis/result.ts';
import type { DebugMember } from '../name-settings.ts';
import { forEachChild, isClass, spelledKey } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { ModuleSpan } from '../syntax/bundle.ts';
import type { Context } from './context.ts';
import { variableOf } from './definitions.ts';
import { basesOf } from './escaped.ts';
import * as messages from './messages.ts';

/** The members are already gone from the chunks. This reports the live code that still looks for one. */
export function checkDebugMembers(context: Context): void {
  const { result, settings } = context;
  for (const chunk of settings.annotations.size > 0 ? result.program.chunks : []) {
    for (const span of chunk.source.modules) {
      const members = settings.annotations.get(span.id)?.debugMembers ?? [];
      if (members.length === 0) continue;
      for (const { node, names } of ownersIn(context, chunk, span)) {
        for (const member of members) {
          const isOwner = names.includes(member.owner) && isClass(node) !== (member.holder === 'literal');
          if (isOwner) check(context, chunk, node, member);
        }
      }
    }
  }
}

/** The classes and literals of a module, each with the names that it may go by in the source. */
function ownersIn({ definitions }: Context, chunk: Chunk, span: ModuleSpan): { node: ast.AnyNode; names: string[] }[] {
  const owners: { node: ast.AnyNode; names: string[] }[] = [];
  const pending: ast.AnyNode[] = [chunk.ast];
  while (pending.length > 0) {
    const parent = pending.pop()!;
    forEachChild(parent, (node) => {
      if (node.end <= span.start || node.start >= span.end) return;
      pending.push(node);
      if (!isClass(node) && node.type !== 'ObjectExpression') return;
      const ids = [isClass(node) && node.id, variableOf(node, parent)].flatMap((id) => id || []);
      const names = ids.map((id) => definitions.name(id, chunk).name).map((name) => (name === 'default' ? '' : name));
      owners.push({ node, names: names.length > 0 ? names : [''] });
    });
  }
  return owners;
}

function check(context: Context, chunk: Chunk, owner: ast.AnyNode, member: DebugMember): void {
  const { result, settings, editor, outcome, showSite } = context;
  const title = member.owner ? `${member.owner}.${member.name}` : member.name;
  const defined = settings
    .showPlace({ chunk: chunk.source, offset: owner.start })
    .replace(/(?::\d+)?$/, `:${member.line}`);
  if (member.name.startsWith('#')) {
    const use = privateUses(owner, member.name).find((node) => !editor.isDropped(chunk, node));
    if (use)
      outcome.errors.push(
        messages.debugOnlyUsed(title, defined, settings.showPlace({ chunk: chunk.source, offset: use.start })),
      );
    return;
  }
  const key = result.keyOf(member.name);
  const objects = (owner.site?.visits ?? []).flatMap(({ subject }) =>
    subject.listed.filter((value) => value.sort === 'object'),
  );
  for (const object of objects) {
    const holders =
      member.holder === 'prototype'
        ? [...basesOf(object)].flatMap((base) => prototypesIn(result, base))
        : [...basesOf(object)];
    const [holder] = holders;
    if (hasFallback(result, holders, key)) continue;
    const lookups = [Mode.read, Mode.peek, Mode.write].flatMap((mode) => holder.lookups?.[mode]?.get(key) ?? []);
    const use = lookups.length > 0 ? { site: lookups[0].site, isCertain: true } : useAfterEscape(context, holder, key);
    if (!use) continue;
    const place = use.site && showSite(use.site);
    if (use.isCertain) outcome.errors.push(messages.debugOnlyUsed(title, defined, place));
    else outcome.warnings.push(messages.debugOnlyMaybeUsed(title, defined, place));
    return;
  }
}

/** An object that has escaped keeps no lookups, so its uses are found in the code. */
function useAfterEscape(
  { result, editor }: Context,
  holder: Obj,
  key: Key,
): { readonly site: Site; readonly isCertain: boolean } | undefined {
  if (!holder.isUnknown) return undefined;
  const hasNamesake = result.program.spellings.definedNames.has(key.text) || result.isBuiltInName(key.text);
  const mayBeHolder = (value: Value): boolean => value.sort === 'object' && value.isUnknown;
  let found: Site | undefined;
  for (const chunk of result.program.chunks) {
    const pending: ast.AnyNode[] = [chunk.ast];
    for (let node = pending.pop(); node; node = pending.pop()) {
      forEachChild(node, (child) => pending.push(child));
      const visits = node.site?.visits?.filter(
        ({ subject, other }) => other?.isFixed && other.values[0] === key && subject.values.some(mayBeHolder),
      );
      if (!visits?.length || node.type === 'BinaryExpression' || editor.isDropped(chunk, node)) continue;
      // Only the program's own objects are behind a stand-in.
      if (!hasNamesake && visits.some(({ subject }) => !subject.values.includes(result.unknown)))
        return { site: node.site!, isCertain: true };
      found ??= node.site;
    }
  }
  return found && { site: found, isCertain: false };
}

function prototypesIn(result: Result, constructor: Obj): Obj[] {
  if (constructor.closure?.classNode) return [constructor.closure.home!];
  return (
    constructor.members?.get(result.keyOf('prototype'))?.value.values.filter((value) => value.sort === 'object') ?? [
      result.unknown,
    ]
  );
}

/** Whether a use on the first holder finds another definition: an inherited one, or the other half of an accessor pair. */
function hasFallback(result: Result, holders: readonly Obj[], key: Key): boolean {
  const chain = new Set(holders);
  for (const object of chain) {
    if (object.isBuiltIn && (object.isUnknown || object.isPlatform)) return true;
    const member = object.members?.get(key);
    if (member && !member.isAbsent && (object !== holders[0] || !member.isAssigned)) return true;
    // An object that has escaped may be given any prototype, but it is the first that the program relies on.
    for (const prototype of object.prototypes?.[object.isUnknown ? 'listed' : 'values'] ?? [])
      if (prototype.sort === 'object') chain.add(prototype);
  }
  return false;
}

function privateUses(owner: ast.AnyNode, name: string): ast.AnyNode[] {
  const uses: ast.AnyNode[] = [];
  const pending = [owner];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      node.type === 'MemberExpression' &&
      spelledKey(node.property, node.computed) === name &&
      node.property.privateOwner === owner
    )
      uses.push(node.property);
    forEachChild(node, (child) => pending.push(child));
  }
  return uses;
}
