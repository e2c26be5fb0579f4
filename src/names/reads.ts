import { isEvident, type NameRead } from '../analysis/name-follower.ts';
import { isMarker, type Obj, type PointsToSet, type Site, type Use } from '../analysis/result.ts';
import type { Flow } from '../semantics/flow.ts';
import { isClass } from '../syntax/ast.ts';
import { Type } from '../syntax/types.ts';
import type { Context } from './context.ts';
import type { Definition } from './definitions.ts';
import { evidentUses } from './evident-uses.ts';

/** A read of `name`, with the classes and functions whose name it may give. */
export interface Reading {
  readonly site: Site;
  readonly tracked: readonly Definition[];
  /** The classes that it may give only because a crowd arrives at an evident read. */
  readonly crowded: readonly Definition[];
  /** Where the name reaches logic or data. Missing if it is only logged. */
  readonly use: Use | undefined;
  /** The name could not be followed to all its uses. */
  readonly isLost: boolean;
}

/** No minifier makes up a name that is longer. */
const LONGEST_MINIFIED = 3;

/** With `isThorough`, all functions of a crowd count, at any read. */
export function resolveRead({ flow, definitions, editor }: Context, { site, objects, trail }: NameRead, isThorough: boolean): Reading {
  const tracked = new Set<Obj>();
  const crowded = new Set<Obj>();
  const isClassRead = isEvident(site.node);
  const hasCrowdedInstances = isClassRead && comesFromCrowd(flow, site);
  const { token, population } = flow.mixture;
  for (const value of new Set(objects.flatMap(valuesOf))) {
    const many = value === token ? population.functions : value.sort === 'crowd' && value.family === Families.functions ? value.root.objects : undefined;
    if (!many && value.sort === 'object') (hasCrowdedInstances ? crowded : tracked).add(value);
    else if (many && (isClassRead || isThorough)) {
      for (const object of many) if (isThorough || object.closure?.classNode || object.closure?.instances) crowded.add(object);
    }
  }
  const define = (functions: ReadonlySet<Obj>): Definition[] =>
    [...new Set([...functions].flatMap((object) => definitions.of(object) ?? []))].filter(({ chunk, node }) => !editor.isDropped(chunk, node));
  // At a plain `.name`, the text alone would mistake the names of other objects for a function's.
  const isFunctionRead = isClassRead || objects.every(({ values }) => values.every((value) => value.sort === 'primitive' || (value.sort === 'object' && value.closure)));
  const evident = trail.isLost && isFunctionRead && site.node.type === 'MemberExpression' ? evidentUses(flow, site) : undefined;
  const reading = { site, isLost: trail.isLost && !evident?.isComplete, tracked: define(tracked), crowded: define(crowded).filter((definition) => isThorough || looksLikeClass(definition)) };
  const all = [...reading.tracked, ...reading.crowded];
  const uses = [...trail.uses, ...(evident?.uses ?? [])].filter(({ kind, other }) => kind !== 'comparison' || !other || mayDecide(other, all));
  return { ...reading, use: uses.find((use) => use.site && !editor.isDropped(use.site.routine.chunk, use.site.node)) ?? uses.find((use) => !use.site) };
}

/** `new` on a crowd constructs every function in it, so only the spelling tells which are meant for that. */
const looksLikeClass = ({ node, name }: Definition): boolean => isClass(node) || /^[_$]*\p{Lu}/u.test(name);

/** Whether the `x` of `x.constructor.name` is a crowd. */
function comesFromCrowd({ mixture }: Flow, { node }: Site): boolean {
  if (node.type !== 'MemberExpression') return false;
  const object = node.object.type === 'ChainExpression' ? node.object.expression : node.object;
  return !!object.site?.visits?.some(({ subject }) => subject.values.some((value) => value.sort === 'crowd' || value === mixture.token || (value.sort === 'object' && value.standIn === mixture.token)));
}

/** `x.constructor.name === 'Object'` is false for all of the program's classes, whatever they are renamed to. */
function mayDecide(other: PointsToSet, candidates: readonly Definition[]): boolean {
  return other.values.some((value) => {
    if ((value.types & Type.string) === 0) return false;
    if (isMarker(value) || value.sort !== 'primitive' || value.form !== 'constant') return true;
    const { text } = value;
    // The name may be only a part of what is compared.
    return (text !== '' && text.length <= LONGEST_MINIFIED) || candidates.some(({ name, spelled }) => text.includes(name) || text.includes(spelled));
  });
}

/** Those whose name is a word in a string of live code. */
export function spelledInStrings({ words }: Flow, candidates: readonly Definition[]): Set<Definition> {
  const spelled = new Set<Definition>();
  for (const definition of candidates) words.whenSpelled(definition.name, () => spelled.add(definition));
  words.settle();
  return spelled;
}
