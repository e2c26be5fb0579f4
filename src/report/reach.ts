import type { Crowd } from '../flow/heap/crowd.ts';
import { Mode } from '../flow/heap/object.ts';
import { Demand } from '../flow/mixture/names.ts';
import type { Cause, Reason, Site } from '../flow/site.ts';
import { spelledKey } from '../program/ast.ts';
import type { Routine } from '../program/bindings.ts';
import type { KeeperKind, StepKind } from './format.ts';
import type { Definition, Survey } from './survey.ts';

/** A place in its role in a chain. No site means that the build's public exports asked for it. */
export interface Link<Kind extends StepKind = StepKind> {
  readonly kind: Kind;
  readonly site: Site | undefined;
}

/** A use that reaches members without naming them. */
export type Sweep = Link<KeeperKind>;

const SWEEPS: Partial<Record<Reason, KeeperKind>> = { escape: 'escape', 'computed key': 'computed-key', listing: 'listing', onlooker: 'onlooker', mixture: 'crowd' };

export function sweepOf(cause: Cause | undefined): Sweep | undefined {
  const kind = cause && SWEEPS[cause.reason];
  return kind && { kind, site: cause.site };
}

/**
 * Tells the code that is asked for by name from the code that only sweeps reach.
 *
 * The flow remembers first causes, and a sweep is often the first to reach what the program goes on to use by name.
 * To blame it would send users to a line whose change gains nothing. So the *wanted* functions are found afresh:
 * those that calls and named uses lead to from an entry.
 */
export class Reach {
  /** By function: the member that it is the value of. */
  readonly definitionOf = new Map<Routine, Definition>();
  /** The functions that a sweep reached first. */
  readonly sweeps = new Map<Routine, Sweep>();
  /** Each with the last site on its shortest way from an entry. */
  readonly wanted = new Map<Routine, Site | undefined>();
  readonly #survey: Survey;
  readonly #crowds: readonly Crowd[];
  readonly #calledFromOutside = new Set<Routine>();

  constructor(survey: Survey) {
    const { codes, crowds, escapes } = survey.flow;
    this.#survey = survey;
    this.#crowds = crowds.filter((crowd) => !crowd.parent);
    for (const definition of survey.definitions) if (definition.value?.routine) this.definitionOf.set(definition.value.routine, definition);
    for (const { value, site } of escapes) {
      const closure = value.sort === 'object' ? value.closure : undefined;
      for (const routine of [closure?.routine, closure?.fields?.closure?.routine]) {
        if (routine && codes.has(routine) && codes.get(routine)!.cause === site) this.#calledFromOutside.add(routine);
      }
    }
    for (const [routine, { cause }] of codes) {
      const sweep = sweepOf(this.definitionOf.get(routine)?.read) ?? (this.#calledFromOutside.has(routine) ? { kind: 'escape', site: cause } : undefined);
      if (sweep) this.sweeps.set(routine, sweep);
    }
    this.#findWanted();
  }

  /** What makes a routine run. */
  linkTo(routine: Routine): Link {
    const first = this.#survey.flow.codes.get(routine)?.cause;
    if (routine.kind === 'module') return { kind: 'import', site: first };
    const site = this.wanted.get(routine);
    if (site) return { kind: site.calls || site === first ? 'call' : 'use', site };
    return this.sweeps.get(routine) ?? { kind: 'call', site: first };
  }

  /** The use that best explains why a definition's value stays. */
  useOf(definition: Definition): Link | undefined {
    const { read, value, name } = definition;
    if (!read) return undefined;
    const first: Link = sweepOf(read) ?? { kind: read.reason === 'crowd' || read.reason === 'keep' ? read.reason : 'use', site: read.site };
    if (first.kind === 'keep') return first;
    const named = [first, ...this.namedUses(definition)].filter((use) => this.#isWanted(use));
    const best = named.find(({ kind }) => kind === 'use') ?? named.find(({ kind }) => kind === 'crowd');
    // The nearest call makes the shortest chain, but would hide that only a crowd leads to the member.
    const call = value?.routine && this.wanted.get(value.routine);
    const isPlainCall = call && calledName(call) === name && !named.some(({ kind, site }) => kind === 'crowd' && site === call);
    return isPlainCall ? { kind: 'use', site: call } : (best ?? first);
  }

  /** The places that use a definition by its name: first on its own objects, then on crowds. */
  namedUses({ members }: Definition): Link<'use' | 'crowd'>[] {
    const uses: Link<'use' | 'crowd'>[] = [];
    for (const { owner, key } of members) {
      for (const mode of [Mode.read, Mode.call, Mode.write]) {
        const lookup = owner.lookups?.[mode]?.get(key);
        if (lookup?.reason === 'use' && (mode !== Mode.write || lookup.hooks)) uses.push({ kind: 'use', site: lookup.site });
      }
    }
    for (const crowd of this.#crowds) {
      const key = members.find((member) => crowd.indexed.has(member))?.key;
      for (const mode of key ? [Mode.read, Mode.call] : []) {
        const lookup = crowd.lookups[mode]?.get(key!);
        for (const { site } of lookup ? [lookup, ...lookup.calls] : []) uses.push({ kind: 'crowd', site });
      }
    }
    const { names } = this.#survey.flow.mixture;
    const key = members.find((member) => names.has(member))?.key;
    const name = key && names.byKey.get(key);
    const reading = name?.causes.get(Demand.read);
    for (const site of [...(reading?.reason === 'crowd' ? [reading.site] : []), ...(name?.callers ?? [])]) uses.push({ kind: 'crowd', site });
    return uses;
  }

  isUsedByName(definition: Definition): boolean {
    return this.namedUses(definition).some((use) => this.#isWanted(use));
  }

  #isWanted({ site }: Link): boolean {
    return !!site && this.wanted.has(site.routine);
  }

  #findWanted(): void {
    const { flow, sites } = this.#survey;
    const callees = new Map<Routine, Map<Routine, Site>>();
    const link = (site: Site | undefined, callee: Routine): void => {
      if (!site) return;
      const known = callees.get(site.routine);
      if (!known) callees.set(site.routine, new Map([[callee, site]]));
      else if (!known.has(callee)) known.set(callee, site);
    };
    for (const site of sites) {
      for (const { frames } of site.calls ?? []) {
        for (const { code: { routine } } of frames ?? []) {
          // `table[key]()` calls what a sweep has fetched.
          const isFetched = this.sweeps.has(routine) && !this.#calledFromOutside.has(routine);
          if (!isFetched || this.definitionOf.get(routine)?.name === calledName(site)) link(site, routine);
        }
      }
    }
    for (const [routine, { cause }] of flow.codes) {
      const isSwept = this.sweeps.has(routine);
      if (!isSwept && !cause) this.wanted.set(routine, undefined);
      if (!isSwept) link(cause, routine);
      const definition = this.definitionOf.get(routine);
      for (const { site } of definition ? this.namedUses(definition) : []) link(site, routine);
    }
    for (const routine of this.wanted.keys()) {
      for (const [callee, site] of callees.get(routine) ?? []) if (!this.wanted.has(callee)) this.wanted.set(callee, site);
    }
  }
}

function calledName({ node }: Site): string | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? spelledKey(node.callee.property, node.callee.computed) : undefined;
}
