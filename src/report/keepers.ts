import type { Site } from '../analysis/result.ts';
import { isFunction } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import type { Chains } from './chains.ts';
import type { Keeper, KeeperKind } from './format.ts';
import type { Link, Reach, Sweep } from './reach.ts';
import type { Definition, Survey } from './survey.ts';

const MOST_KEEPERS = 100;

interface Holding extends Link<KeeperKind> {
  bytes: number;
  readonly members: Map<number, number>;
}

/** Ranks the places that keep code which nothing asks for by name. Each function that is not wanted is charged to one of them. */
export function rankKeepers(survey: Survey, reach: Reach, chains: Chains, rowOf: ReadonlyMap<Definition, number>): Keeper[] {
  const { wanted, definitionOf } = reach;
  const blame = blamer(reach);
  const holdings = new Map<Site | undefined, Map<KeeperKind, Holding>>();
  const charge = ({ kind, site: nearest }: Sweep, bytes: number, definition: Definition | undefined): void => {
    // No one line decides what joins the mixture.
    if (kind === 'mixture') return;
    const site = kind === 'escape' ? reach.escapes.rootOf(nearest) : nearest;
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
    const sweep = isUnwantedData(definition, reach) ? reach.sweepOf(definition) : undefined;
    if (sweep) charge((sweep.site && !wanted.has(sweep.site.routine) && blame(sweep.site.routine)) || sweep, survey.scaleOf(definition.chunk).remaining(definition.node), definition);
  }
  for (const [site, definition] of namesakesInCrowds(reach, ownBytes)) charge({ kind: 'crowd', site }, ownBytes.get(definition.value!.routine!)!, definition);

  const ranked = [...holdings.values()].flatMap((byKind) => [...byKind.values()]).filter(({ bytes }) => bytes > 0).toSorted((left, right) => right.bytes - left.bytes);
  return ranked.slice(0, MOST_KEEPERS).map(({ kind, site, bytes, members }) => ({
    kind,
    step: chains.at(kind, site),
    heldBytes: bytes,
    members: [...members].toSorted((left, right) => right[1] - left[1]).map(([row]) => row),
  })).filter(({ step }) => chains.steps[step].kind !== 'keep');
}

/** The sweep nearest to the entry among those that lead to an unwanted routine. */
function blamer(reach: Reach): (routine: Routine) => Sweep | undefined {
  const { sweeps, wanted } = reach;
  const known = new Map<Routine, Sweep | undefined>();
  return (routine) => {
    const way = new Set<Routine>();
    let next: Routine | undefined = routine;
    for (; next && !wanted.has(next) && !known.has(next) && !way.has(next); next = reach.linkTo(next).site?.routine) way.add(next);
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
function isUnwantedData(definition: Definition, reach: Reach): boolean {
  const { node, value, verdict } = definition;
  const isConstant = !value || value.type === 'Literal' || value.type === 'TemplateLiteral' || value.type === 'Identifier' || value.type === 'UnaryExpression';
  if (verdict !== 'kept' || !isConstant || !node.site || !reach.wanted.has(node.site.routine)) return false;
  return !!reach.sweepOf(definition) && !reach.leavesWithMixture(definition) && !reach.isUsedByName(definition);
}

/** A name that is used on a crowd keeps every method of that name in it. One of them is taken to be meant: the largest. */
function namesakesInCrowds(reach: Reach, weights: ReadonlyMap<Routine, number>): [Site, Definition][] {
  const bySite = new Map<Site, Definition[]>();
  for (const [routine, definition] of reach.definitionOf) {
    const use = weights.has(routine) && reach.wanted.has(routine) ? reach.useOf(definition) : undefined;
    if (use?.kind === 'crowd' && use.site && !reach.isHeldAnyway(definition) && !bySite.get(use.site)?.push(definition)) bySite.set(use.site, [definition]);
  }
  const weightOf = ({ value }: Definition): number => weights.get(value!.routine!)!;
  return [...bySite].flatMap(([site, definitions]) =>
    definitions.toSorted((left, right) => weightOf(right) - weightOf(left)).slice(1).map((definition): [Site, Definition] => [site, definition]));
}
