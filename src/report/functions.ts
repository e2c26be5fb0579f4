import type * as ast from 'acorn';
import type { Key, Member, Obj, PointsToSet, Procedure, Value } from '../analysis/result.ts';
import type { FunctionNode } from '../syntax/ast.ts';
import type { Chains } from './chains.ts';
import { MOST_DEMANDS, type Demand, type Demands } from './demands.ts';
import type { Capability, FunctionReport, Parameter } from './format.ts';
import type { Named, Survey } from './survey.ts';

/** A parameter that takes more kinds of object than this is described by the first ones. */
const MOST_VALUES = 16;
const DEEPEST_PROTOTYPE = 16;

/** Lists the named functions, each that is called with its capability interface. */
export function describeFunctions(survey: Survey, chains: Chains, demands: Demands): FunctionReport[] {
  const interfaces = new Interfaces(survey, demands);
  const members = new Set(survey.definitions.map(({ value }) => value));
  const reports: FunctionReport[] = [];
  for (const [routine, named] of survey.functions) {
    const { node, chunk, place, owner, name } = named;
    const scale = survey.scaleOf(chunk);
    const isRemoved = scale.isRemoved(place.offset) && scale.remaining(node) <= 1;
    const isLive = survey.result.isCalled(routine) && !isRemoved;
    // The list of members already speaks for a dropped method, and with it for the functions in it.
    if (!isLive && (members.has(node) || !survey.result.isCalled(routine.parent))) continue;
    const size = scale.weigh(node);
    reports.push({
      owner,
      name,
      verdict: isRemoved ? 'removed' : isLive || size.droppedBytes === 0 ? 'kept' : 'hollowed',
      ...size,
      ...survey.places.locate(place, name === 'constructor' ? undefined : name),
      parameters: isLive ? interfaces.of(named, survey.result.procedures.get(routine)!) : [],
      why: isLive ? chains.ofRoutine(routine) : undefined,
    });
  }
  return reports;
}

/** Turns what is asked of a parameter into the members that its arguments answer with. */
class Interfaces {
  readonly #survey: Survey;
  readonly #demands: Demands;
  readonly #owners = new Map<Member, string>();
  readonly #names = new Set<string>();

  constructor(survey: Survey, demands: Demands) {
    this.#survey = survey;
    this.#demands = demands;
    for (const { members, owner, name, node } of survey.definitions) {
      this.#names.add(name);
      // `point.x = 1` names its owner worse than the class does.
      const isWeak =
        node.type === 'AssignmentExpression' && (node.left as ast.MemberExpression).object.type !== 'ThisExpression';
      for (const member of members)
        if (!isWeak || !this.#owners.has(member)) this.#owners.set(member, owner || 'Object');
    }
  }

  of({ node, place }: Named<FunctionNode>, { contexts, code: { parameters } }: Readonly<Procedure>): Parameter[] {
    return node.params.map((given, index): Parameter => {
      const pattern =
        given.type === 'AssignmentPattern' ? given.left : given.type === 'RestElement' ? given.argument : given;
      const name =
        pattern.type === 'Identifier'
          ? this.#survey.places.spellings(pattern.name, { ...place, offset: pattern.start })[0]
          : pattern.type === 'ArrayPattern'
            ? '[…]'
            : '{…}';
      if (given.type === 'RestElement') return { name: `...${name}`, capabilities: [] };
      const demands = pattern.binding ? [...this.#demands.of(pattern.binding)] : this.#demands.ofPattern(pattern);
      const sets = demands.length > 0 ? contexts.flatMap((context) => context.sets[parameters[index]] ?? []) : [];
      const values = objectsIn(sets);
      const isStandIn = (value: Value): boolean => value.sort === 'object' && value !== this.#survey.result.unknown;
      const capabilities = new Map<string, Capability>();
      for (const demand of demands) {
        for (const value of values)
          for (const capability of this.#answer(value, demand)) capabilities.set(capability.join('.'), capability);
        if (
          typeof demand !== 'string' &&
          this.#names.has(demand.text) &&
          sets.some(({ general }) => general.some(isStandIn))
        )
          capabilities.set(`*.${demand.text}`, ['*', demand.text]);
      }
      return {
        name,
        capabilities: [...capabilities.keys()]
          .slice(0, MOST_DEMANDS)
          .toSorted()
          .map((key) => capabilities.get(key)!),
        hasMore:
          (capabilities.size > 0 &&
            (demands.length > MOST_DEMANDS || capabilities.size > MOST_DEMANDS || values.length === MOST_VALUES)) ||
          undefined,
        escapes: (demands.includes('escape') && sets.some(hasEscaped)) || undefined,
      };
    });
  }

  #answer(value: Obj, demand: Demand): Capability[] {
    if (demand === 'escape') return [];
    if (demand === 'toString' || demand === 'valueOf') return [['Object', demand]];
    if (demand === 'computed') return [[this.#nameOf(value), '*']];
    if (demand.isDynamic) return demand.text === '[number]' ? [] : this.#answer(value, 'computed');
    return this.#definersOf(value, demand).map((owner) => [owner, demand.text]);
  }

  #definersOf(object: Obj, key: Key, depth = 0): string[] {
    const member = object.members?.get(key);
    const owner = member && this.#owners.get(member);
    if (owner !== undefined || member?.isDefinite || depth > DEEPEST_PROTOTYPE)
      return owner === undefined ? [] : [owner];
    const parent = object.prototypes?.listed.find((value) => value.sort === 'object');
    return parent ? this.#definersOf(parent, key, depth + 1) : [];
  }

  #nameOf(object: Obj): string {
    for (const holder of [object.prototypes?.listed[0], object]) {
      if (holder?.sort !== 'object' || holder.isBuiltIn) continue;
      for (const member of holder.members?.values() ?? [])
        if (this.#owners.has(member)) return this.#owners.get(member)!;
    }
    return 'Object';
  }
}

/** Only the bundle's own objects have members to lose. */
function objectsIn(sets: readonly PointsToSet[]): Obj[] {
  const objects = new Set<Obj>();
  for (const { listed } of sets) {
    for (const value of listed) {
      if (value.sort === 'object' && !value.isBuiltIn) objects.add(value);
      if (objects.size === MOST_VALUES) return [...objects];
    }
  }
  return [...objects];
}

/** An object that has escaped before it arrives is only there as a stand-in. */
const hasEscaped = ({ general, listed }: PointsToSet): boolean =>
  [...general, ...listed].some((value) => value.sort === 'object' && value.isUnknown);
