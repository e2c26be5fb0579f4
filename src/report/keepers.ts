import type { Package, Site } from '../analysis/result.ts';
import { isFunction } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import type { Chains } from './chains.ts';
import type { Sweep } from './escapes.ts';
import type { Keeper, KeeperKind } from './format.ts';
import type { Reach } from './reach.ts';
import type { Definition, Survey } from './survey.ts';

const MOST_KEEPERS = 100;

/** The code that is charged to one sweep, or to one opaque package. */
export interface Holding extends Sweep {
  bytes: number;
  readonly definitions: Map<Definition, number>;
}

/** Ranks the places that keep code which nothing asks for by name. Each function that is not wanted is charged to one of them. */
export function rankHoldings(survey: Survey, reach: Reach): Holding[] {
  const { likelyWanted, definitionOf } = reach;
  const blame = blamer(reach);
  const holdings = new Map<Site | Readonly<Package> | undefined, Map<KeeperKind, Holding>>();
  const charge = (sweep: Sweep, bytes: number, definition: Definition | undefined): void => {
    const key = sweep.lostIn ?? sweep.site;
    if (!holdings.has(key)) holdings.set(key, new Map());
    const holding = holdings.get(key)!.get(sweep.kind) ?? {
      ...sweep,
      bytes: 0,
      definitions: new Map<Definition, number>(),
    };
    holdings.get(key)!.set(sweep.kind, holding);
    holding.bytes += bytes;
    if (definition) holding.definitions.set(definition, bytes);
  };

  for (const [routine, bytes] of weighRoutines(survey)) {
    const sweep = likelyWanted.has(routine) ? undefined : blame(routine);
    if (sweep) charge(sweep, bytes, definitionOf.get(routine));
  }
  for (const definition of survey.definitions) {
    const sweep = isUnwantedData(definition, reach) ? reach.sweepOf(definition) : undefined;
    if (sweep)
      charge(
        (sweep.site && !likelyWanted.has(sweep.site.routine) && blame(sweep.site.routine)) || sweep,
        survey.scaleOf(definition.chunk).remaining(definition.node),
        definition,
      );
  }
  return [...holdings.values()]
    .flatMap((byKind) => [...byKind.values()])
    .filter(({ bytes }) => bytes > 0)
    .toSorted((left, right) => right.bytes - left.bytes);
}

export function describeKeepers(
  holdings: readonly Holding[],
  chains: Chains,
  rowOf: ReadonlyMap<Definition, number>,
): Keeper[] {
  return holdings
    .slice(0, MOST_KEEPERS)
    .map((holding): Keeper => {
      const largestFirst = [...holding.definitions].toSorted((left, right) => right[1] - left[1]);
      return {
        kind: holding.kind,
        step: holding.lostIn ? chains.ofBudget(holding.lostIn) : chains.at(holding),
        heldBytes: holding.bytes,
        members: [...new Set(largestFirst.flatMap(([definition]) => rowOf.get(definition) ?? []))],
      };
    })
    .filter(({ step }) => chains.steps[step].kind !== 'keep');
}

/** The sweep nearest to the entry among those that lead to an unwanted routine. */
function blamer(reach: Reach): (routine: Routine) => Sweep | undefined {
  const { sweeps, wanted } = reach;
  const known = new Map<Routine, Sweep | undefined>();
  return (routine) => {
    const way = new Set<Routine>();
    let next: Routine | undefined = routine;
    for (; next && !wanted.has(next) && !known.has(next) && !way.has(next); next = reach.linkTo(next).site?.routine)
      way.add(next);
    let sweep = next && known.get(next);
    for (const each of [...way].toReversed()) known.set(each, (sweep ??= sweeps.get(each)));
    return sweep;
  };
}

/** The bytes that stay of each function that is called, less those of the called functions in it. */
function weighRoutines(survey: Survey): Map<Routine, number> {
  const { result } = survey;
  const weights = new Map<Routine, number>();
  const live = [...result.procedures.keys()].filter((routine) => isFunction(routine.node) && result.isCalled(routine));
  for (const routine of live) weights.set(routine, survey.scaleOf(routine.chunk).remaining(routine.node));
  for (const { parent, chunk, node } of live) {
    if (parent && weights.has(parent))
      weights.set(parent, weights.get(parent)! - survey.scaleOf(chunk).remaining(node));
  }
  return weights;
}

/** Functions, classes and objects are weighed by their parts. */
function isUnwantedData(definition: Definition, reach: Reach): boolean {
  const { node, value, verdict } = definition;
  const isConstant =
    !value ||
    value.type === 'Literal' ||
    value.type === 'TemplateLiteral' ||
    value.type === 'Identifier' ||
    value.type === 'UnaryExpression';
  if (verdict !== 'kept' || !isConstant || !node.site || !reach.likelyWanted.has(node.site.routine)) return false;
  return !!reach.sweepOf(definition) && !reach.isUsedByName(definition);
}
