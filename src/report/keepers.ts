import type { Crowd } from '../flow/heap/crowd.ts';
import { Mode, type Member } from '../flow/heap/object.ts';
import type { Cause, Site } from '../flow/site.ts';
import { isFunction, spelledKey } from '../program/ast.ts';
import type { Routine } from '../program/bindings.ts';
import { isCalled } from '../verdict/members.ts';
import { kindOf, type Chains } from './chains.ts';
import { Escapes } from './escapes.ts';
import type { Keeper, KeeperKind } from './format.ts';
import type { Definition, Survey } from './survey.ts';

const MOST_KEEPERS = 100;

/** A use that reaches members without naming them. */
interface Sweep {
  readonly kind: KeeperKind;
  readonly site: Site | undefined;
}

interface Holding extends Sweep {
  bytes: number;
  readonly members: Map<number, number>;
}

/**
 * Ranks the places that keep code which nothing asks for by name.
 *
 * A first cause alone would blame an escape for all that it happened to reach first. So the functions that are *wanted*
 * are found first: those that calls and named uses lead to from an entry. Each of the others is charged to the
 * sweep in wanted code from which its first causes descend.
 */
export function rankKeepers(survey: Survey, chains: Chains, rowOf: ReadonlyMap<Definition, number>): Keeper[] {
  const uses = new NamedUses(survey);
  const definitionOf = new Map(survey.definitions.flatMap((definition) => (definition.value?.routine ? [[definition.value.routine, definition] as const] : [])));
  const sweeps = new Map<Routine, Sweep>();
  for (const routine of survey.flow.codes.keys()) {
    const sweep = sweepOf(definitionOf.get(routine)?.read);
    if (sweep) sweeps.set(routine, sweep);
    else if (chains.isCalledFromOutside(routine)) sweeps.set(routine, { kind: 'escape', site: survey.flow.codes.get(routine)!.cause });
  }
  const wanted = findWanted(survey, sweeps, definitionOf, uses);
  const blame = blamer(survey, sweeps, wanted);

  const holdings = new Map<Site | undefined, Map<KeeperKind, Holding>>();
  const escapes = new Escapes(survey);
  const charge = ({ kind, site: nearest }: Sweep, bytes: number, definition: Definition | undefined): void => {
    const site = kind === 'escape' ? escapes.rootOf(nearest) : nearest;
    if (!holdings.has(site)) holdings.set(site, new Map());
    const holding = holdings.get(site)!.get(kind) ?? { kind, site, bytes: 0, members: new Map<number, number>() };
    holdings.get(site)!.set(kind, holding);
    holding.bytes += bytes;
    const row = definition && rowOf.get(definition);
    if (row !== undefined) holding.members.set(row, (holding.members.get(row) ?? 0) + bytes);
  };

  const ownBytes = weighRoutines(survey);
  for (const [routine, bytes] of ownBytes) {
    const sweep = wanted.has(routine) ? undefined : blame(routine);
    if (sweep) charge(sweep, bytes, definitionOf.get(routine));
  }
  for (const definition of survey.definitions) {
    const sweep = isUnwantedData(definition, wanted, uses) ? sweepOf(definition.read) : undefined;
    if (sweep) charge((sweep.site && !wanted.has(sweep.site.routine) && blame(sweep.site.routine)) || sweep, survey.scaleOf(definition.chunk).remaining(definition.node), definition);
  }
  for (const [site, definition] of namesakesInCrowds(survey, uses, wanted, ownBytes)) charge({ kind: 'crowd', site }, ownBytes.get(definition.value!.routine!)!, definition);

  const ranked = [...holdings.values()].flatMap((byKind) => [...byKind.values()]).filter(({ bytes }) => bytes > 0).toSorted((left, right) => right.bytes - left.bytes);
  return ranked.slice(0, MOST_KEEPERS).map(({ kind, site, bytes, members }) => ({
    kind,
    step: chains.at(kind, site),
    heldBytes: bytes,
    members: [...members].toSorted((left, right) => right[1] - left[1]).map(([row]) => row),
  }));
}

function sweepOf(cause: Cause | undefined): Sweep | undefined {
  const kind = cause && kindOf(cause);
  return kind === 'escape' || kind === 'computed-key' || kind === 'listing' || kind === 'onlooker' ? { kind, site: cause!.site } : undefined;
}

/** Finds the places that use a member by its name, whatever reached it first. */
class NamedUses {
  readonly #roots: readonly Crowd[];

  constructor(survey: Survey) {
    this.#roots = survey.flow.crowds.filter((crowd) => !crowd.parent);
  }

  direct({ members }: Definition): Site[] {
    return members.flatMap(({ owner, key }) => [Mode.read, Mode.call, Mode.write].flatMap((mode) => {
      const lookup = owner.lookups?.[mode]?.get(key);
      const isUse = lookup?.reason === 'use' && (mode !== Mode.write || !!lookup.hooks);
      return isUse && lookup.site ? [lookup.site] : [];
    }));
  }

  all(definition: Definition): Site[] {
    const sites = this.direct(definition);
    for (const member of definition.members) {
      for (const crowd of this.crowdsOf(member)) {
        for (const mode of [Mode.read, Mode.call]) {
          const lookup = crowd.lookups[mode]?.get(member.key);
          for (const { site } of lookup ? [lookup, ...lookup.calls] : []) if (site) sites.push(site);
        }
      }
    }
    return sites;
  }

  crowdsOf(member: Member): Crowd[] {
    return this.#roots.filter((crowd) => crowd.indexed.has(member));
  }
}

function findWanted(survey: Survey, sweeps: ReadonlyMap<Routine, Sweep>, definitionOf: ReadonlyMap<Routine, Definition>, uses: NamedUses): Set<Routine> {
  const callees = new Map<Routine, Set<Routine>>();
  const link = (from: Routine, to: Routine): unknown => callees.get(from)?.add(to) ?? callees.set(from, new Set([to]));
  const wanted = new Set<Routine>();
  for (const [routine, { cause }] of survey.flow.codes) {
    const definition = definitionOf.get(routine);
    if (definition) for (const site of uses.all(definition)) link(site.routine, routine);
    if (sweeps.has(routine)) continue;
    if (cause) link(cause.routine, routine);
    else wanted.add(routine);
  }
  for (const { node, routine, calls } of survey.sites) {
    const callee = calls && node.type === 'CallExpression' ? node.callee : undefined;
    const name = callee?.type === 'MemberExpression' ? spelledKey(callee.property, callee.computed) : undefined;
    for (const { frames } of calls ?? []) {
      for (const { code } of frames ?? []) {
        // `table[key]()` calls what a sweep has fetched.
        const fetchedAs = sweeps.has(code.routine) && sweeps.get(code.routine)!.kind !== 'escape' ? definitionOf.get(code.routine)?.name : undefined;
        if (fetchedAs === undefined || fetchedAs === name) link(routine, code.routine);
      }
    }
  }
  for (const routine of wanted) for (const callee of callees.get(routine) ?? []) wanted.add(callee);
  return wanted;
}

/** The sweep nearest to the entry among those that lead to an unwanted routine. */
function blamer(survey: Survey, sweeps: ReadonlyMap<Routine, Sweep>, wanted: ReadonlySet<Routine>): (routine: Routine) => Sweep | undefined {
  const known = new Map<Routine, Sweep | undefined>();
  return (routine) => {
    const way = new Set<Routine>();
    let next: Routine | undefined = routine;
    for (; next && !wanted.has(next) && !known.has(next) && !way.has(next); next = (sweeps.has(next) ? sweeps.get(next)!.site : survey.flow.codes.get(next)?.cause)?.routine) way.add(next);
    let sweep = next && known.get(next);
    for (const each of [...way].toReversed()) known.set(each, (sweep ??= sweeps.get(each)));
    return sweep;
  };
}

/** The bytes that stay of each function that is called, less those of the called functions in it. */
function weighRoutines(survey: Survey): Map<Routine, number> {
  const weights = new Map<Routine, number>();
  const live = [...survey.flow.codes.keys()].filter((routine) => isFunction(routine.node) && isCalled(survey.flow, routine));
  for (const routine of live) weights.set(routine, survey.scaleOf(routine.chunk).remaining(routine.node));
  for (const { parent, chunk, node } of live) {
    if (parent && weights.has(parent)) weights.set(parent, weights.get(parent)! - survey.scaleOf(chunk).remaining(node));
  }
  return weights;
}

/** Functions, classes and objects are weighed by their parts. */
function isUnwantedData(definition: Definition, wanted: ReadonlySet<Routine>, uses: NamedUses): boolean {
  const { node, value, verdict, read } = definition;
  if (verdict !== 'kept' || !sweepOf(read) || !node.site || !wanted.has(node.site.routine)) return false;
  const isConstant = !value || value.type === 'Literal' || value.type === 'TemplateLiteral' || value.type === 'Identifier' || value.type === 'UnaryExpression';
  return isConstant && !uses.all(definition).some(({ routine }) => wanted.has(routine));
}

/** A name that is used on a crowd keeps every method of that name in it. One of them is taken to be meant: the largest. */
function namesakesInCrowds(survey: Survey, uses: NamedUses, wanted: ReadonlySet<Routine>, weights: ReadonlyMap<Routine, number>): [Site, Definition][] {
  const byUse = new Map<Cause, Definition[]>();
  const weightOf = ({ value }: Definition): number => weights.get(value!.routine!)!;
  for (const definition of survey.definitions) {
    const { read, value } = definition;
    if (read?.reason !== 'crowd' || !value?.routine || !weights.has(value.routine) || !wanted.has(value.routine) || uses.direct(definition).length > 0) continue;
    byUse.set(read, [...(byUse.get(read) ?? []), definition]);
  }
  return [...byUse].flatMap(([{ site }, definitions]) =>
    definitions.toSorted((left, right) => weightOf(right) - weightOf(left)).slice(1).flatMap((definition): [Site, Definition][] => (site ? [[site, definition]] : [])));
}
