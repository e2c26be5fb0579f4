import type * as ast from 'acorn';
import { STRING, type Obj, type PointsToSet, type Site, type Value } from '../analysis/result.ts';
import { isFunction, memberNameOf } from '../syntax/ast.ts';
import { Binding } from '../syntax/bindings.ts';
import type { Place } from '../syntax/bundle.ts';
import { definitionOf, isGlobal, reflectionNameOf } from '../syntax/globals.ts';
import { holdsUnknown, type Escapes } from './escapes.ts';
import type { Step } from './format.ts';
import type { Holding } from './keepers.ts';
import type { Patch } from './patches.ts';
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
  readonly site: Site | undefined;
  readonly globals?: readonly string[];
};

/** How tools name the globals that they set, and that a bundler can be told to define. */
const FLAG = /^__[A-Z][A-Z\d_]*__$/;
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

/** Finds what can be patched out without taking away what the program itself does with its values. */
export class Suspects {
  readonly #survey: Survey;
  readonly #escapes: Escapes;
  readonly #definedNames: ReadonlySet<string>;

  constructor(survey: Survey, escapes: Escapes) {
    this.#survey = survey;
    this.#escapes = escapes;
    this.#definedNames = new Set(
      survey.definitions.flatMap(({ node, name, value }) =>
        node.type !== 'AssignmentExpression' || value?.routine ? name : [],
      ),
    );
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
        return (kind !== 'listing' && this.#at(site, kind)) || [];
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
    if (
      given === 'escape' &&
      !mayUseAnyName(site) &&
      site.calls?.some((c) => c.hasUnknownCallee) &&
      site.calls.some((c) => c.contexts || c.entries.length > 0)
    )
      return {
        kind: 'callback',
        site,
        isActionable: isOwn,
        patches: [
          {
            fileName: site.routine.chunk.source.fileName,
            start: site.node.end,
            end: site.node.end,
            text: '',
            closesCall: true,
          },
        ],
      };
    // A method that is called by any name may be one that hands its object over.
    const kind =
      given === 'escape' && site.node.type === 'CallExpression' && mayUseAnyName(site) && isOwn
        ? 'computed-key'
        : given;
    const patches =
      kind === 'eval'
        ? [replace(site, (site.node as ast.CallExpression).callee, 'String')]
        : kind === 'computed-key'
          ? this.#withoutKey(site, isOwn)
          : this.#withoutHandOver(site);
    return patches.length > 0 ? { kind, site, isActionable: isOwn, patches } : undefined;
  }

  //   class Task extends Promise  =>  class Task extends Object      The program may well need the methods of an unknown base.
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

  #isOwn(site: Site): boolean {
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

  /** Whether an unknown recipient looks like one of the program's that has escaped, and so needs what it is given. */
  #mayBeProgramObject({ node, visits = [] }: Site): boolean {
    const { result } = this.#survey;
    const name = memberNameOf(node.type === 'AssignmentExpression' ? node.left : 'callee' in node ? node.callee : node);
    const isFamiliar =
      name !== undefined &&
      name !== 'call' &&
      name !== 'apply' &&
      (this.#definedNames.has(name) || result.isBuiltInName(name));
    return (
      isFamiliar ||
      visits.some(({ subject }) => subject.general.some((value) => value.sort === 'object' && value !== result.unknown))
    );
  }

  //   window.app = app       =>  Object.create(null).x = app
  //   track({ cart }, done)  =>  track({ cart: (cart, 0) }, done)      Callbacks are meant to be called.
  #withoutHandOver(site: Site): Patch[] {
    const { node, calls = [], visits = [] } = site;
    const first = this.#escapes.firstAt(site);
    const reachesProgram =
      calls.some(({ contexts }) => contexts) || visits.some(({ subject }) => !subject.listed.every(isBuiltIn));
    if (
      reachesProgram ||
      this.#escapes.rootOf(site) !== site ||
      ((!first || this.#mayBeProgramObject(site)) && !this.#escapes.hasUnknownRecipient(site))
    )
      return [];
    if (node.type === 'AssignmentExpression') {
      return node.left.type === 'MemberExpression' && mayHoldObject(node.right) && !(first && isPlainFunction(first))
        ? [replace(site, node.left, 'Object.create(null).x')]
        : [];
    }
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
    // `Object.assign`, `slice.call` and their like hand their arguments back to the program.
    if (
      /^(?:call|apply)$/.test(memberNameOf(node.callee) ?? '') &&
      visits.some(({ subject }) => subject.listed.length > 0)
    )
      return [];
    const isReflection = reflectionNameOf(node.callee) !== undefined;
    if (isReflection && !GLOBAL_OBJECTS.some((name) => node.arguments[0] && isGlobal(node.arguments[0], name)))
      return [];
    const isSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
    const operands = node.arguments.filter(
      (_, index) =>
        (index > 0 || !isReflection) &&
        (isSpread || calls.some(({ args }) => args.sets[index] && holdsMoreThanCallbacks(args.sets[index]))),
    );
    const [before, after] =
      first?.closure && !isPlainFunction(first) ? ['(', ', 0)'] : ['(v => typeof v == "function" ? v : 0)((', '))'];
    return operands
      .flatMap(leavesOf)
      .flatMap(({ value, shorthand }) => wrap(site, value, shorthand ? `${shorthand}: ${before}` : before, after));
  }
}

const startOf = ({ node, routine }: Site): Place => ({ chunk: routine.chunk.source, offset: node.start });

const isBuiltIn = (value: Value): boolean => value.sort === 'primitive' || value.isBuiltIn;

const inheritsFromProgram = (value: Value): boolean =>
  value.sort === 'object' && !!value.prototypes?.listed.some((prototype) => !isBuiltIn(prototype));

/** Not a class, nor a function that stands for one. */
function isPlainFunction({ closure, members }: Obj): boolean {
  if (!closure || closure.classNode) return false;
  const [prototype] = [...(members?.values() ?? [])].filter(({ key }) => key.text === 'prototype');
  return !prototype?.value.listed.some(
    (value) =>
      value.sort === 'object' &&
      [...(value.members?.values() ?? [])].some(({ isEnumerable, key }) => isEnumerable && !key.isDynamic),
  );
}

function holdsMoreThanCallbacks({ general, listed }: PointsToSet): boolean {
  return (
    general.some(({ sort }) => sort === 'object') ||
    listed.some((value) => value.sort === 'object' && !value.isBuiltIn && !isPlainFunction(value))
  );
}

function mayHoldObject(node: ast.AnyNode): boolean {
  const definition = definitionOf(node);
  if (isFunction(definition)) return !!node.binding?.constructions;
  return !/^(?:Literal|TemplateLiteral|BinaryExpression|UnaryExpression|UpdateExpression)$/.test(definition.type);
}

/** The values in an argument, below the arrays and objects that it writes out. */
function leavesOf(node: ast.AnyNode | null): { value: ast.AnyNode; shorthand?: string }[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(leavesOf);
  if (node?.type === 'SpreadElement') return leavesOf(node.argument);
  if (node?.type === 'ObjectExpression') return node.properties.flatMap(leavesOf);
  if (node?.type === 'Property')
    return leavesOf(node.value).map((leaf) =>
      node.shorthand ? { ...leaf, shorthand: (node.key as ast.Identifier).name } : leaf,
    );
  return node && mayHoldObject(node) ? [{ value: node }] : [];
}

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

const replace = ({ routine }: Site, { start, end }: ast.AnyNode, text: string): Patch => ({
  fileName: routine.chunk.source.fileName,
  start,
  end,
  text,
});

function wrap({ routine }: Site, { start, end }: ast.AnyNode, before: string, after: string): Patch[] {
  const { fileName } = routine.chunk.source;
  return [
    { fileName, start, end: start, text: before },
    { fileName, start: end, end, text: after },
  ];
}
