import type * as ast from 'acorn';
import { STRING, type Site, type Value } from '../analysis/result.ts';
import { memberNameOf } from '../syntax/ast.ts';
import { Binding } from '../syntax/bindings.ts';
import type { Place } from '../syntax/bundle.ts';
import { definitionOf, isGlobal } from '../syntax/globals.ts';
import { holdsUnknown, type Escapes } from './escapes.ts';
import type { Step } from './format.ts';
import { GLOBAL_OBJECTS, HandOvers, isBuiltIn } from './hand-overs.ts';
import type { Holding } from './keepers.ts';
import { replace, wrap, type Patch, type Spot } from './patches.ts';
import type { Survey } from './survey.ts';

/** Something that may cost bytes, and how to analyse the bundle without it. */
export interface Suspect {
  /** The same in every analysis of the bundle. */
  readonly id: string;
  /** What the report says of it. */
  readonly step: () => Step;
  /** The project's owner can take it away. */
  readonly isActionable: boolean;
  readonly patches: readonly Patch[];
  /** The package that is allowed more work. */
  readonly opaquePackage?: string;
}

export type Found = Omit<Suspect, 'id' | 'step'> & {
  readonly kind: Step['kind'];
  readonly site: Spot | undefined;
  readonly globals?: readonly string[];
};

/** How tools name the globals that they set, and that a bundler can be told to define. */
const FLAG = /^__[A-Z][A-Z\d_]*__$/;

/** Finds what can be patched out without taking away what the program itself does with its values. */
export class Suspects {
  readonly #survey: Survey;
  readonly #handOvers: HandOvers;

  constructor(survey: Survey, escapes: Escapes) {
    this.#survey = survey;
    this.#handOvers = new HandOvers(survey, escapes);
  }

  ofHoldings(holdings: readonly Holding[], leastGain: number): Found[] {
    return holdings
      .filter(({ bytes }) => bytes >= leastGain)
      .flatMap(({ kind, site, lostIn }): Found | Found[] => {
        if (lostIn)
          return {
            kind: 'budget',
            site: lostIn.opaqueAt,
            isActionable: false,
            patches: [],
            opaquePackage: lostIn.name,
          };
        if (!site) return kind === 'escape' ? this.#exportedInstances() : [];
        if (kind === 'listing') return [];
        const found = this.#at(site, kind);
        return [...(found ? [found] : []), ...(kind === 'escape' ? this.#indirectAt(site, !found) : [])];
      });
  }

  /** These cost more than is ever charged to them, since a minifier must leave all names in their sight. */
  evals(): Found[] {
    return this.#survey.sites.flatMap((site) => (site.node.visibleBindings && this.#at(site, 'eval')) || []);
  }

  /** An object escapes only once, so these lines are charged nothing if an opaque package lost it first. They may be why that package took so much work. */
  inOwnCode(): Found[] {
    return this.#survey.sites.flatMap((site) => {
      const kind = mayUseAnyName(site) ? 'computed-key' : 'escape';
      return (
        (this.#isOwn(site) &&
          (kind !== 'escape' ||
            site.visits?.some(
              ({ subject }) => holdsUnknown(subject) || subject.listed.includes(this.#survey.result.global),
            )) &&
          this.#at(site, kind)) ||
        []
      );
    });
  }

  /** The globals such as `__TOOL_HOOK__` that the bundle reads and never sets. */
  flags(): Found[] {
    const reads = new Map<string, Site[]>();
    const written = new Set<string | undefined>();
    for (const site of this.#survey.sites) {
      const { node } = site;
      if (node.type === 'AssignmentExpression')
        written.add(node.left.type === 'Identifier' ? node.left.name : memberNameOf(node.left));
      const name = globalNameOf(node);
      if (name && FLAG.test(name) && !reads.get(name)?.push(site)) reads.set(name, [site]);
    }
    const isFlag = ([name, [site]]: [string, Site[]]): boolean =>
      !written.has(name) && this.#survey.places.isWritten(name, startOf(site));
    return [...reads].filter(isFlag).map(([, sites]) => ({
      kind: 'global',
      site: sites[0],
      globals: [...new Set(sites.map(({ node, routine }) => routine.chunk.source.code.slice(node.start, node.end)))],
      isActionable: true,
      patches: sites.map((site) => replace(site, site.node, 'undefined')),
    }));
  }

  /** Whoever imports a function or a class means to use it. Of an instance, a host often calls one method. */
  #exportedInstances(): Found[] {
    return this.#survey.result.program.chunks.flatMap(({ source: { fileName, publicExports }, exports }) =>
      (publicExports === 'all' ? [] : publicExports).flatMap((name): Found[] => {
        const target = exports.get(name);
        const made = target instanceof Binding && target.definition ? definitionOf(target.definition) : undefined;
        if (made?.type !== 'NewExpression' || !made.site) return [];
        return [
          {
            kind: 'exported-instance',
            site: made.site,
            isActionable: this.#isOwn(made.site),
            patches: [{ fileName, start: 0, end: 0, text: '', hiddenExport: name }],
          },
        ];
      }),
    );
  }

  #at(site: Site, given: Holding['kind']): Found | undefined {
    const isOwn = this.#isOwn(site);
    if (site.node.type === 'CallExpression' && site.node.callee.type === 'Super') return this.#ofSubclass(site, isOwn);
    // A method that is called by any name may be one that hands its object over.
    const kind =
      given === 'escape' && site.node.type === 'CallExpression' && mayUseAnyName(site) && isOwn
        ? 'computed-key'
        : given;
    const closing = kind === 'escape' ? this.#handOvers.withoutUnknownCallee(site) : [];
    if (closing.length > 0) return { kind: 'possible-escape', site, isActionable: isOwn, patches: closing };
    const patches =
      kind === 'eval'
        ? [replace(site, (site.node as ast.CallExpression).callee, 'String')]
        : kind === 'computed-key'
          ? this.#withoutKey(site, isOwn)
          : this.#handOvers.withoutOperands(site);
    return patches.length > 0 ? { kind, site, isActionable: isOwn, patches } : undefined;
  }

  /** The methods of any escaped object throw too, so a `throw` is suspected only where the site itself is not. */
  #indirectAt(site: Site, mayBeThrown: boolean): Found[] {
    const exits = [...this.#handOvers.returnsAt(site), ...(mayBeThrown ? this.#handOvers.throwsAt(site) : [])];
    return exits.map(({ spot, patches }) => ({
      kind: 'exit',
      site: spot,
      isActionable: this.#isOwn(spot),
      patches,
    }));
  }

  //   class Task extends Response  =>  class Task extends Object      The program may well need the methods of an unknown base.
  #ofSubclass(site: Site, isOwn: boolean): Found | undefined {
    const base = site.routine.thisOwner.classNode?.superClass;
    const isKnown = site.visits?.every(
      ({ subject: { listed } }) =>
        listed.length > 0 && listed.every((value) => value.sort === 'object' && value.isBuiltIn && !value.isUnknown),
    );
    return base && isKnown
      ? { kind: 'subclass', site, isActionable: isOwn, patches: [replace(site, base, 'Object')] }
      : undefined;
  }

  #isOwn(site: Spot): boolean {
    return this.#survey.places.isOwn(startOf(site));
  }

  //   own code:   db[name]()  =>  db[(name, 0)]()
  //   a library:  item[name]  =>  Object.values(item)[+(name)]     It needs its tables and data, so only inherited members are spared.
  #withoutKey(site: Site, isOwn: boolean): Patch[] {
    const access = site.node.type === 'CallExpression' ? site.node.callee : site.node;
    if (access.type !== 'MemberExpression' || !access.computed || access.object.type === 'Super') return [];
    if (isOwn)
      return site.visits?.some(({ subject }) =>
        [...subject.general, ...subject.listed].some((value) => this.#hasUnlistedMembers(value)),
      )
        ? wrap(site, access.property, '(', ', 0)')
        : [];
    if (!site.visits?.some(({ subject }) => subject.listed.some(inheritsFromProgram))) return [];
    const followsNew = /\bnew\s*$/.test(
      site.routine.chunk.source.code.slice(Math.max(0, access.start - 8), access.start),
    );
    return [
      ...wrap(site, access.object, `${followsNew ? '(' : ''}Object.values((`, `))${followsNew ? ')' : ''}`),
      ...wrap(site, access.property, '+(', ')'),
    ];
  }

  /** Not a table that the project has written out for the purpose. */
  #hasUnlistedMembers(value: Value): boolean {
    if (value.sort === 'primitive' || value.isContainer || value.enumShape) return false;
    if (value.isBuiltIn) return value.isUnknown && value !== this.#survey.result.unknown;
    return value.site?.node.type !== 'ObjectExpression' || !this.#isOwn(value.site);
  }
}

const startOf = ({ node, routine }: Spot): Place => ({ chunk: routine.chunk.source, offset: node.start });

const inheritsFromProgram = (value: Value): boolean =>
  value.sort === 'object' && !!value.prototypes?.listed.some((prototype) => !isBuiltIn(prototype));

function mayUseAnyName({ node, visits }: Site): boolean {
  return node.type !== 'AssignmentExpression' && !!visits?.some(({ other }) => other?.general.includes(STRING));
}

function globalNameOf(node: ast.AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.binding ? undefined : node.name;
  return node.type === 'MemberExpression' &&
    !node.computed &&
    !node.isTarget &&
    GLOBAL_OBJECTS.some((name) => isGlobal(node.object, name))
    ? memberNameOf(node)
    : undefined;
}
