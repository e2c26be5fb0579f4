import type * as ast from 'acorn';
import { Mode, Use, type Key, type Lookup, type Obj, type Site, type Value } from '../analysis/result.ts';
import type { Flow } from '../semantics/flow.ts';
import { forEachChild, isClass, spelledKey } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { ModuleSpan } from '../syntax/bundle.ts';
import type { Context } from './context.ts';
import { variableOf } from './definitions.ts';
import * as messages from './messages.ts';
import type { DebugMember } from './settings.ts';

/** The members are already gone from the chunks. This reports the live code that still looks for one. */
export function checkDebugMembers(context: Context): void {
  const { flow, settings } = context;
  for (const chunk of settings.annotations.size > 0 ? flow.program.chunks : []) {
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
  const { flow, settings, editor, outcome, showSite } = context;
  const title = member.owner ? `${member.owner}.${member.name}` : member.name;
  const defined = settings.showPlace({ chunk: chunk.source, offset: owner.start }).replace(/(?::\d+)?$/, `:${member.line}`);
  if (member.name.startsWith('#')) {
    const use = privateUses(owner, member.name).find((node) => !editor.isDropped(chunk, node));
    if (use) outcome.errors.push(messages.debugOnlyUsed(title, defined, settings.showPlace({ chunk: chunk.source, offset: use.start })));
    return;
  }
  const key = flow.constants.string(member.name);
  const objects = (owner.site?.visits ?? []).flatMap(({ subject }) => subject.values.filter((value) => value.sort === 'object'));
  for (const holder of member.holder === 'prototype' ? objects.flatMap(({ closure }) => closure?.home ?? []) : objects) {
    if (hasFallback(flow, holder, key)) continue;
    const crowds = flow.crowds.filter((crowd) => !crowd.parent && crowd.holders.has(holder) && usesOf(crowd, key).length > 0);
    const [certain] = [...usesOf(holder, key), ...crowds.filter(({ definitions }) => !definitions.has(key)).flatMap((crowd) => usesOf(crowd, key))];
    const mixed = certain ? undefined : useOnMixture(context, holder, key);
    const use = certain ?? mixed ?? crowds.flatMap((crowd) => usesOf(crowd, key))[0];
    if (!use) continue;
    const place = use.site && showSite(use.site);
    if (certain || (mixed && !mixtureMayHave(flow, key))) outcome.errors.push(messages.debugOnlyUsed(title, defined, place));
    else outcome.warnings.push(messages.debugOnlyMaybeUsed(title, defined, place));
    return;
  }
}

function usesOf({ lookups }: { readonly lookups: readonly (ReadonlyMap<Key, Lookup> | undefined)[] | undefined }, key: Key): Lookup[] {
  return [Mode.read, Mode.call, Mode.peek, Mode.write].flatMap((mode) => lookups?.[mode]?.get(key) ?? []);
}

/** The mixture keeps no lookups, and once it has escaped not even names, so its uses are found in the code. */
function useOnMixture({ flow, editor }: Context, holder: Obj, key: Key): { readonly site: Site } | undefined {
  const { token, population, isEscaped } = flow.mixture;
  if (!holder.isMixed && !population.holds(holder) && !(isEscaped && holder.uses & Use.escape)) return undefined;
  const isMixed = (value: Value): boolean => value === token || (isEscaped && value === flow.unknown) || (value.sort === 'object' && value.standIn === token);
  for (const chunk of flow.program.chunks) {
    const pending: ast.AnyNode[] = [chunk.ast];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const { site } = node;
      const isUse = site?.visits?.some(({ subject, other }) => other?.isFixed && other.values[0] === key && subject.values.some(isMixed));
      if (site && isUse && node.type !== 'BinaryExpression' && !editor.isDropped(chunk, node)) return { site };
      forEachChild(node, (child) => pending.push(child));
    }
  }
  return undefined;
}

function mixtureMayHave({ mixture, program, realm }: Flow, { text }: Key): boolean {
  return mixture.isEscaped || program.spellings.definedNames.has(text) || realm.knowsName(text);
}

/** Whether a use finds another definition: an inherited one, or the other half of an accessor pair. */
function hasFallback(flow: Flow, holder: Obj, key: Key): boolean {
  const chain = new Set([holder]);
  for (const object of chain) {
    if (object === flow.unknown || (object.isPlatform && flow.realm.knowsName(key.text))) return true;
    if (object === flow.mixture.token && (flow.mixture.names.byKey.get(key)?.members.length || flow.program.spellings.definedNames.has(key.text))) return true;
    const member = object.members?.get(key);
    if (member && !member.isAbsent && (object !== holder || !member.isAssigned)) return true;
    for (const prototype of object.prototypes?.values ?? []) {
      if (prototype.sort === 'object') chain.add(prototype);
      else if (prototype.sort === 'crowd' && prototype.root.definitions.has(key)) return true;
    }
  }
  return false;
}

function privateUses(owner: ast.AnyNode, name: string): ast.AnyNode[] {
  const uses: ast.AnyNode[] = [];
  const pending = [owner];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'MemberExpression' && spelledKey(node.property, node.computed) === name && node.property.privateOwner === owner) uses.push(node.property);
    forEachChild(node, (child) => pending.push(child));
  }
  return uses;
}
