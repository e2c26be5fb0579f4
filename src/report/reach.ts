import { Mode, type Cause, type Obj, type Site } from '../analysis/result.ts';
import { spelledKey } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { Escapes, holdsUnknown, type Link, type Sweep } from './escapes.ts';
import type { Definition, Survey } from './survey.ts';

const SWEEPS = { 'computed key': 'computed-key', listing: 'listing', 'read-only escape': 'onlooker' } as const;

/**
 * Tells the code that is asked for by name from the code that only sweeps reach.
 *
 * The analysis remembers first causes, and a sweep is often the first to reach what the program goes on to use by name.
 * To blame it would send users to a line whose change gains nothing. So the *wanted* functions are found afresh:
 * those that calls, callbacks and named uses lead to from an entry.
 */
export class Reach {
  /** By function: the member that it is the value of. */
  readonly definitionOf = new Map<Routine, Definition>();
  /** The functions that a sweep reached first. */
  readonly sweeps = new Map<Routine, Sweep>();
  /** Each with the last site on its shortest way from an entry. */
  readonly wanted = new Map<Routine, Site | undefined>();
  /** The same, with the methods of escaped objects whose name is used on an unknown value. No chain can vouch for those. */
  readonly likelyWanted = new Set<Routine>();
  readonly escapes: Escapes;
  readonly #survey: Survey;
  /** The functions that unknown code was the first to call. */
  readonly #calledFromOutside = new Set<Routine>();

  constructor(survey: Survey) {
    const { procedures, escapes } = survey.result;
    this.#survey = survey;
    this.escapes = new Escapes(survey);
    for (const definition of survey.definitions)
      if (definition.value?.routine) this.definitionOf.set(definition.value.routine, definition);
    const callbacks = new Set<Routine>();
    for (const { value, site, lostIn } of escapes) {
      for (const routine of [value.closure?.routine, value.closure?.fields?.closure?.routine]) {
        if (!routine || !procedures.has(routine) || procedures.get(routine)!.cause !== site) continue;
        this.#calledFromOutside.add(routine);
        if (site && !lostIn && isCallback(value, site)) callbacks.add(routine);
      }
    }
    for (const [routine, { cause }] of procedures) {
      const named = this.#sweepOf(this.definitionOf.get(routine)?.read);
      const sweep =
        named ?? (this.#calledFromOutside.has(routine) && !callbacks.has(routine) ? this.escapes.at(cause) : undefined);
      if (sweep) this.sweeps.set(routine, sweep);
    }
    this.#findWanted();
  }

  /** What makes a routine run. */
  linkTo(routine: Routine): Link {
    const first = this.#survey.result.procedures.get(routine)?.cause;
    if (routine.kind === 'module') return { kind: 'import', site: first };
    const site = this.wanted.get(routine);
    return site ? this.#linkAt(site, routine) : (this.sweeps.get(routine) ?? this.#linkAt(first, routine));
  }

  /** The sweep that first reached a definition, if it was one. */
  sweepOf({ read }: Definition): Sweep | undefined {
    return this.#sweepOf(read);
  }

  /** The use that best explains why a definition's value stays. */
  useOf(definition: Definition): Link | undefined {
    const { read, value, name } = definition;
    if (!read) return undefined;
    const first: Link = this.#sweepOf(read) ?? { kind: read.reason === 'keep' ? 'keep' : 'use', site: read.site };
    if (first.kind === 'keep') return first;
    // The nearest call makes the shortest chain.
    const call = value?.routine && this.wanted.get(value.routine);
    if (call && calledName(call) === name) return { kind: 'use', site: call };
    const site = [...(first.kind === 'use' ? [first.site] : []), ...namedUses(definition)].find((each) =>
      this.#isWanted(each),
    );
    return site ? { kind: 'use', site } : first;
  }

  isUsedByName(definition: Definition): boolean {
    return namedUses(definition).some((site) => this.#isWanted(site));
  }

  #isWanted(site: Site | undefined): boolean {
    return !!site && this.wanted.has(site.routine);
  }

  #sweepOf(cause: Cause | undefined): Sweep | undefined {
    if (!cause || cause.reason === 'use' || cause.reason === 'keep') return undefined;
    return cause.reason === 'escape' ? this.escapes.at(cause.site) : { kind: SWEEPS[cause.reason], site: cause.site };
  }

  #linkAt(site: Site | undefined, routine: Routine): Link {
    const isCallee = site?.calls?.some(
      ({ contexts, initializers }) =>
        contexts?.some(({ code }) => code.routine === routine) || initializers?.includes(routine),
    );
    if (!site || isCallee) return { kind: 'call', site };
    const isFirst = site === this.#survey.result.procedures.get(routine)?.cause;
    if (isFirst && this.#calledFromOutside.has(routine)) return { kind: 'callback', site };
    return { kind: isFirst ? 'indirect-call' : 'use', site };
  }

  #findWanted(): void {
    const { result, sites } = this.#survey;
    const callees = new Map<Routine, Map<Routine, Site>>();
    const link = (site: Site | undefined, callee: Routine): void => {
      if (!site) return;
      const known = callees.get(site.routine);
      if (!known) callees.set(site.routine, new Map([[callee, site]]));
      else if (!known.has(callee)) known.set(callee, site);
    };
    for (const site of sites) {
      for (const { contexts } of site.calls ?? []) {
        for (const {
          code: { routine },
        } of contexts ?? []) {
          // `table[key]()` calls what a sweep has fetched.
          const isFetched = this.sweeps.has(routine) && !this.#calledFromOutside.has(routine);
          if (!isFetched || this.definitionOf.get(routine)?.name === calledName(site)) link(site, routine);
        }
      }
    }
    for (const [routine, { cause }] of result.procedures) {
      const definition = this.definitionOf.get(routine);
      if (!this.sweeps.has(routine) && !cause) this.wanted.set(routine, undefined);
      if (!this.sweeps.has(routine)) link(cause, routine);
      for (const site of definition ? namedUses(definition) : []) link(site, routine);
    }
    for (const routine of this.wanted.keys()) {
      for (const [callee, site] of callees.get(routine) ?? [])
        if (!this.wanted.has(callee)) this.wanted.set(callee, site);
    }
    this.#findLikelyWanted(callees);
  }

  #findLikelyWanted(callees: ReadonlyMap<Routine, ReadonlyMap<Routine, Site>>): void {
    const escaped = new Map<string, Routine[]>();
    for (const [routine, { name, read }] of this.definitionOf)
      if (read?.reason === 'escape' && !escaped.get(name)?.push(routine)) escaped.set(name, [routine]);
    const names = new Map<Routine, string[]>();
    for (const { routine, visits } of this.#survey.sites) {
      const key = visits?.find(({ subject }) => holdsUnknown(subject))?.other?.values[0];
      if (key?.sort === 'primitive' && escaped.has(key.text) && !names.get(routine)?.push(key.text))
        names.set(routine, [key.text]);
    }
    for (const routine of this.wanted.keys()) this.likelyWanted.add(routine);
    for (const routine of this.likelyWanted) {
      for (const callee of callees.get(routine)?.keys() ?? []) this.likelyWanted.add(callee);
      for (const name of names.get(routine) ?? [])
        for (const callee of escaped.get(name)!.splice(0)) this.likelyWanted.add(callee);
    }
  }
}

/** A function that is itself the argument, or the value stored, is meant to be called. */
function isCallback(value: Obj, { node, calls }: Site): boolean {
  const { routine, classNode } = value.closure!;
  if (classNode) return false;
  if (node.type === 'AssignmentExpression') return (node.right.binding?.definition ?? node.right).routine === routine;
  return !!calls?.some(({ args }) => args.sets.some(({ listed }) => listed.includes(value)));
}

/** The places that use a definition by its name. */
function namedUses({ members }: Definition): (Site | undefined)[] {
  return members.flatMap(({ owner, key }) =>
    [Mode.read, Mode.write].flatMap((mode) => {
      const lookup = owner.lookups?.[mode]?.get(key);
      return lookup?.reason === 'use' && (mode !== Mode.write || lookup.hooks) ? [lookup.site] : [];
    }),
  );
}

function calledName({ node }: Site): string | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
    ? spelledKey(node.callee.property, node.callee.computed)
    : undefined;
}
