import { Mode, type Cause, type Reason, type Site } from '../analysis/result.ts';
import { spelledKey } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import type { Demand } from './demands.ts';
import { Escapes } from './escapes.ts';
import type { KeeperKind, StepKind } from './format.ts';
import { MixtureHold } from './mixture.ts';
import type { Definition, Survey } from './survey.ts';

/** A place in its role in a chain. No site means that the build's public exports asked for it. */
export interface Link<Kind extends StepKind = StepKind> {
  readonly kind: Kind;
  readonly site: Site | undefined;
}

/** A use that reaches members without naming them. */
export type Sweep = Link<KeeperKind | 'mixture'>;

const SWEEPS: Partial<Record<Reason, Sweep['kind']>> = { escape: 'escape', 'computed key': 'computed-key', listing: 'listing', onlooker: 'onlooker', mixture: 'mixture' };

function sweepOf(cause: Cause | undefined): Sweep | undefined {
  const kind = cause && SWEEPS[cause.reason];
  return kind && { kind, site: cause.site };
}

/**
 * Tells the code that is asked for by name from the code that only sweeps reach.
 *
 * The flow remembers first causes, and a sweep is often the first to reach what the program goes on to use by name.
 * To blame it would send users to a line whose change gains nothing. So the *wanted* functions are found afresh:
 * those that calls and named uses lead to from an entry. Next come those that the mixture keeps whatever else is changed.
 */
export class Reach {
  /** By function: the member that it is the value of. */
  readonly definitionOf = new Map<Routine, Definition>();
  /** The functions that a sweep reached first. */
  readonly sweeps = new Map<Routine, Sweep>();
  /** Each with the last site on its shortest way from an entry. */
  readonly wanted = new Map<Routine, Site | undefined>();
  readonly escapes: Escapes;
  readonly #survey: Survey;
  readonly #crowds: readonly Crowd[];
  readonly #calledFromOutside = new Set<Routine>();
  readonly #mixture: MixtureHold;
  /** The functions that are not wanted, but that the mixture's own rules lead to. */
  readonly #held = new Map<Routine, Link>();

  constructor(survey: Survey) {
    const { codes, crowds, escapes } = survey.flow;
    this.#survey = survey;
    this.#mixture = new MixtureHold(survey);
    this.#crowds = crowds.filter((crowd) => !crowd.parent);
    for (const definition of survey.definitions) if (definition.value?.routine) this.definitionOf.set(definition.value.routine, definition);
    for (const { value, site } of escapes) {
      const closure = value.sort === 'object' ? value.closure : undefined;
      for (const routine of [closure?.routine, closure?.fields?.closure?.routine]) {
        if (routine && codes.has(routine) && codes.get(routine)!.cause === site) this.#calledFromOutside.add(routine);
      }
    }
    for (const [routine, { cause }] of codes) {
      const definition = this.definitionOf.get(routine);
      const isCalledOutside = this.#calledFromOutside.has(routine) && !this.#mixture.functions.has(routine);
      const sweep = (definition && firstSweepOf(definition)) ?? (isCalledOutside ? { kind: 'escape', site: cause } : undefined);
      if (sweep) this.sweeps.set(routine, sweep);
    }
    this.#findHeld(this.#findWanted());
    this.#mixture.keepUses(({ routine }) => this.wanted.has(routine));
    this.escapes = new Escapes(survey, this.wanted);
  }

  /** What makes a routine run. */
  linkTo(routine: Routine): Link {
    const first = this.#survey.flow.codes.get(routine)?.cause;
    if (routine.kind === 'module') return { kind: 'import', site: first };
    const site = this.wanted.get(routine);
    if (site) return this.#linkAt(site, routine);
    return this.#held.get(routine) ?? this.#traced(this.sweeps.get(routine)) ?? this.#linkAt(this.#mixture.functions.get(routine) ?? first, routine);
  }

  /** The sweep that keeps a definition, if it may be one. The mixture's own rules come first. */
  sweepOf(definition: Definition): Sweep | undefined {
    const first = firstSweepOf(definition);
    return first && (this.#mixture.sweepsOf(definition).find(({ site }) => this.wanted.has(site!.routine) || this.#held.has(site!.routine)) ?? this.#traced(first));
  }

  /** The use that best explains why a definition's value stays. */
  useOf(definition: Definition): Link | undefined {
    const { read, value, name } = definition;
    if (!read) return undefined;
    const first: Link = this.sweepOf(definition) ?? { kind: read.reason === 'crowd' || read.reason === 'keep' ? read.reason : 'use', site: read.site };
    if (first.kind === 'keep') return first;
    const named = [first, ...this.namedUses(definition)].filter((use) => this.#isWanted(use));
    const best = named.find(({ kind }) => kind === 'use') ?? named.find(({ kind }) => kind === 'crowd');
    // The nearest call makes the shortest chain, but would hide that only a crowd leads to the member.
    const call = value?.routine && this.wanted.get(value.routine);
    const isPlainCall = call && calledName(call) === name && !this.#mixture.isUsedAt(call) && !named.some(({ kind, site }) => kind === 'crowd' && site === call);
    if (isPlainCall) return { kind: 'use', site: call };
    const held = value?.routine && this.#held.get(value.routine);
    return best ?? (held?.kind === 'call' || held?.kind === 'use' ? { kind: this.#mixture.isUsedAt(held.site!) ? 'crowd' : 'use', site: held.site } : held) ?? first;
  }

  /** The places that use a definition by its name: first on its own objects, then on crowds. */
  namedUses(definition: Definition): Link<'use' | 'crowd'>[] {
    const { members } = definition;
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
    for (const site of this.#mixture.usesOf(definition)) uses.push({ kind: 'crowd', site });
    // The language and built-ins use names too, at places that do not spell them.
    const { names } = this.#survey.flow.mixture;
    const key = members.find((member) => names.has(member))?.key;
    const name = key && names.byKey.get(key);
    for (const cause of [name?.causeOf(Demand.call), name?.causeOf(Demand.read)]) if (cause?.reason === 'crowd') uses.push({ kind: 'crowd', site: cause.site });
    return uses;
  }

  /** Whether the mixture would keep a definition if no use named it. */
  isHeldAnyway(definition: Definition): boolean {
    return this.#mixture.sweepsOf(definition).some(({ site }) => this.wanted.has(site!.routine));
  }

  /** Whether a definition only follows the mixture out. Its object would otherwise join the mixture, which keeps all fields. */
  leavesWithMixture(definition: Definition): boolean {
    const first = firstSweepOf(definition);
    return first?.kind === 'escape' && this.escapes.isOfMixture(first.site);
  }

  isUsedByName(definition: Definition): boolean {
    return this.namedUses(definition).some((use) => this.#isWanted(use));
  }

  #isWanted({ site }: Link): boolean {
    return !!site && this.wanted.has(site.routine);
  }

  /** What goes out with the mixture does so at no line of its own. */
  #traced(sweep: Sweep | undefined): Sweep | undefined {
    return sweep?.kind === 'escape' && this.escapes.isOfMixture(sweep.site) ? { kind: 'escape', site: this.escapes.rootOf(sweep.site) } : sweep;
  }

  #linkAt(site: Site | undefined, routine: Routine): Link {
    if (site && site === this.#mixture.functions.get(routine)) return { kind: 'mixture', site };
    return { kind: !site || site.calls || site === this.#survey.flow.codes.get(routine)?.cause ? 'call' : 'use', site };
  }

  /** Returns what each routine calls or names, and where. */
  #findWanted(): Map<Routine, Map<Routine, Site>> {
    const { flow, sites } = this.#survey;
    const callees = new Map<Routine, Map<Routine, Site>>();
    const link = (site: Site | undefined, callee: Routine): void => {
      if (!site) return;
      const known = callees.get(site.routine);
      if (!known) callees.set(site.routine, new Map([[callee, site]]));
      else if (!known.has(callee)) known.set(callee, site);
    };
    for (const site of sites) {
      for (const { contexts } of site.calls ?? []) {
        for (const { code: { routine } } of contexts ?? []) {
          // `table[key]()` calls what a sweep has fetched.
          const isFetched = this.sweeps.has(routine) && !this.#calledFromOutside.has(routine);
          if (!isFetched || this.definitionOf.get(routine)?.name === calledName(site)) link(site, routine);
        }
      }
    }
    for (const [routine, { cause }] of flow.codes) {
      const isSwept = this.sweeps.has(routine);
      const definition = this.definitionOf.get(routine);
      // The flow calls a function wherever it happens to be when the function is mixed.
      const made = this.#mixture.functions.get(routine);
      if (!isSwept && !cause && !made) this.wanted.set(routine, undefined);
      if (!isSwept) link(made ? (definition?.read?.site ?? made) : cause, routine);
      for (const { site } of definition ? this.namedUses(definition) : []) link(site, routine);
    }
    // `{ format: makeFormat() }` may escape and come back as unknown, which hides the calls of `format` from the flow.
    for (const definition of flow.mixture.isEscaped ? this.#survey.definitions : []) {
      const stored = definition.value?.routine ? [] : this.#escapedFunctionsIn(definition);
      for (const routine of stored) for (const site of this.#mixture.usesOfName(definition.name)) link(site, routine);
    }
    for (const routine of this.wanted.keys()) {
      for (const [callee, site] of callees.get(routine) ?? []) if (!this.wanted.has(callee)) this.wanted.set(callee, site);
    }
    return callees;
  }

  #escapedFunctionsIn({ members }: Definition): Routine[] {
    const routines: Routine[] = [];
    for (const member of members) {
      for (const value of member.value.values) {
        const routine = value.sort === 'object' ? value.closure?.routine : undefined;
        if (routine && this.#calledFromOutside.has(routine)) routines.push(routine);
      }
    }
    return routines;
  }

  #findHeld(callees: ReadonlyMap<Routine, ReadonlyMap<Routine, Site>>): void {
    const swept = new Map<Routine, [Routine, Sweep][]>();
    for (const [routine, definition] of this.definitionOf) {
      if (this.wanted.has(routine) || !this.sweeps.has(routine)) continue;
      for (const sweep of this.#mixture.sweepsOf(definition)) if (!swept.get(sweep.site!.routine)?.push([routine, sweep])) swept.set(sweep.site!.routine, [[routine, sweep]]);
    }
    const reached = new Set(this.wanted.keys());
    for (const routine of reached) {
      for (const [callee, site] of callees.get(routine) ?? []) {
        if (!reached.has(callee)) this.#held.set(callee, this.#linkAt(site, callee));
        reached.add(callee);
      }
      for (const [callee, sweep] of swept.get(routine) ?? []) {
        if (reached.has(callee)) continue;
        reached.add(callee);
        this.#held.set(callee, sweep);
        this.sweeps.set(callee, sweep);
      }
    }
  }
}

/** The flow gives the place where the mixture began, which has nothing to do with this member. */
function firstSweepOf({ read, members, node }: Definition): Sweep | undefined {
  return read?.reason === 'mixture' ? { kind: 'mixture', site: members.find((member) => member.read === read && member.owner.isMixed)?.owner.site ?? node.site ?? read.site } : sweepOf(read);
}

function calledName({ node }: Site): string | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? spelledKey(node.callee.property, node.callee.computed) : undefined;
}
