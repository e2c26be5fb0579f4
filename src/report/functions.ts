import type * as ast from 'acorn';
import { Use, type Key, type Member, type Obj, type PointsToSet } from '../analysis/result.ts';
import type { Code } from '../ir/code.ts';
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
    const isLive = isCalled(survey.flow, routine) && !isRemoved;
    // The list of members already speaks for a dropped method, and with it for the functions in it.
    if (!isLive && (members.has(node) || !isCalled(survey.flow, routine.parent))) continue;
    const size = scale.weigh(node);
    reports.push({
      owner,
      name,
      verdict: isRemoved ? 'removed' : isLive || size.droppedBytes === 0 ? 'kept' : 'hollowed',
      ...size,
      ...survey.places.locate(place, name === 'constructor' ? undefined : name),
      parameters: isLive ? interfaces.of(named, survey.flow.codes.get(routine)!) : [],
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

  constructor(survey: Survey, demands: Demands) {
    this.#survey = survey;
    this.#demands = demands;
    for (const { members, owner, node } of survey.definitions) {
      // `point.x = 1` names its owner worse than the class does.
      const isWeak = node.type === 'AssignmentExpression' && (node.left as ast.MemberExpression).object.type !== 'ThisExpression';
      for (const member of members) if (!isWeak || !this.#owners.has(member)) this.#owners.set(member, owner || 'Object');
    }
  }

  of({ node, place }: Named<FunctionNode>, { contexts, parameters }: Code): Parameter[] {
    return node.params.map((given, index): Parameter => {
      const pattern = given.type === 'AssignmentPattern' ? given.left : given.type === 'RestElement' ? given.argument : given;
      const name = pattern.type === 'Identifier' ? this.#survey.places.spellings(pattern.name, place)[0] : pattern.type === 'ArrayPattern' ? '[…]' : '{…}';
      if (given.type === 'RestElement') return { name: `...${name}`, capabilities: [] };
      const demands = pattern.binding ? [...this.#demands.of(pattern.binding)] : this.#demands.ofPattern(pattern);
      const values = demands.length > 0 ? objectsIn(contexts.map(({ sets }) => sets[parameters[index]])) : [];
      const capabilities = new Map<string, Capability>();
      for (const demand of demands) {
        for (const value of values) for (const capability of this.#answer(value, demand)) capabilities.set(capability.join('.'), capability);
      }
      return {
        name,
        capabilities: [...capabilities.keys()].slice(0, MOST_DEMANDS).toSorted().map((key) => capabilities.get(key)!),
        hasMore: (capabilities.size > 0 && (demands.length > MOST_DEMANDS || capabilities.size > MOST_DEMANDS || values.length === MOST_VALUES)) || undefined,
        escapes: (demands.includes('escape') && values.some(({ uses }) => uses & Use.escape)) || undefined,
      };
    });
  }

  #answer(value: Obj | Crowd, demand: Demand): Capability[] {
    if (demand === 'escape') return [];
    if (demand === 'toString' || demand === 'valueOf') return [['Object', demand]];
    if (demand === 'computed') return [[value.sort === 'crowd' ? '*' : this.#nameOf(value), '*']];
    if (demand.isDynamic) return demand.text === '[number]' ? [] : this.#answer(value, 'computed');
    if (value.sort === 'crowd') return value.definitions.get(demand)?.some(({ member }) => this.#owners.has(member)) ? [['*', demand.text]] : [];
    return this.#definersOf(value, demand).map((owner) => [owner, demand.text]);
  }

  #definersOf(object: Obj, key: Key, depth = 0): string[] {
    const member = object.members?.get(key);
    const owner = member && this.#owners.get(member);
    if (owner !== undefined || member?.isDefinite || depth > DEEPEST_PROTOTYPE) return owner === undefined ? [] : [owner];
    const parent = object.prototypes?.values.find((value) => value.sort === 'object');
    return parent ? this.#definersOf(parent, key, depth + 1) : [];
  }

  #nameOf(object: Obj): string {
    for (const holder of [object.prototypes?.values[0], object]) {
      if (holder?.sort !== 'object' || holder.isBuiltIn) continue;
      for (const member of holder.members?.values() ?? []) if (this.#owners.has(member)) return this.#owners.get(member)!;
    }
    return 'Object';
  }
}

/** Only the bundle's own objects have members to lose. */
function objectsIn(sets: readonly (PointsToSet | undefined)[]): (Obj | Crowd)[] {
  const objects = new Set<Obj | Crowd>();
  for (const set of sets) {
    for (const value of set?.values ?? []) {
      if (value.sort === 'crowd') objects.add(value.root);
      else if (value.sort === 'object' && !value.isBuiltIn && !value.isPinned) objects.add(value);
      if (objects.size === MOST_VALUES) return [...objects];
    }
  }
  return [...objects];
}
