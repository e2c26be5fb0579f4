import type * as ast from 'acorn';
import type { Arrival, NameRead, NameUse, Site, Trail } from '../analysis/result.ts';
import { ancestorsOf, forEachChild, spelledKey } from '../syntax/ast.ts';
import { moduleAt } from '../syntax/bundle.ts';
import type { Context } from './context.ts';
import { isOwnCode, type Definition, type Definitions } from './definitions.ts';
import { EscapedFunctions, definitionsOf, looksLikeClass } from './escaped.ts';
import { Uses } from './uses.ts';

/** A class or function whose name a read may give. */
export interface Candidate {
  readonly definition: Definition;
  /** False where it is only one of those that an unknown value may be. */
  readonly isCertain: boolean;
  /** Where its name reaches logic or data. */
  readonly use: NameUse | undefined;
  /** Its name may reach logic or data on a way that was not followed. */
  readonly isLost: boolean;
  /** A use by the app's own read that is not acted on, since this class of a package is unlikely to arrive. */
  readonly ignoredUse?: NameUse | undefined;
}

/** Most reads of `name` on an unknown value are meant for no function, so they share one trail. */
export function groupOf(definitions: Definitions, arrival: Arrival, isThorough: boolean): boolean | string {
  const hasFunctions = arrival.functions.some((object) => definitions.of(object));
  if (!hasFunctions && arrival.unknown === 'none') return false;
  return !isThorough && (hasFunctions || isMeantForFunctions(arrival)) ? true : 'unknown';
}

const isMeantForFunctions = ({ site, unknown }: Arrival): boolean =>
  unknown === 'function' || (unknown === 'anything' && !!classReadAt(site));

/** Whether the text shows that a read of `name` is meant for a class: for that of the method's `this`, or for any. */
function classReadAt({ node, routine, visits }: Site): 'of this' | 'of any' | undefined {
  // const { constructor: { name } } = item
  if (node.type === 'Property') {
    const outer = ancestorsOf(routine.chunk.ast, node).at(-2);
    return outer?.type === 'Property' && spelledKey(outer.key, outer.computed) === 'constructor' ? 'of any' : undefined;
  }
  if (node.type !== 'MemberExpression') return undefined;
  const { object } = node;
  if (object.type === 'MetaProperty') return 'of this';
  // Only a static member has a class for its home.
  if (object.type === 'ThisExpression')
    return visits?.[0].context.method?.closure?.home?.closure ? 'of this' : undefined;
  const binding = object.type === 'Identifier' ? object.binding : undefined;
  const held = binding?.writes === 1 ? (binding.definition ?? object) : object;
  const value = held.type === 'ChainExpression' ? held.expression : held;
  if (value.type === 'MemberExpression' && spelledKey(value.property, value.computed) === 'constructor')
    return value.object.type === 'ThisExpression' ? 'of this' : 'of any';
  return binding?.constructions ? 'of any' : undefined;
}

/** Finds whose names a read gives, and what depends on each. */
export class Reads {
  readonly #context: Context;
  readonly #escaped: EscapedFunctions;
  readonly #uses = new Map<Trail, Uses>();
  readonly #guessedFor = new Set<Trail>();
  #words: Set<string> | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#escaped = new EscapedFunctions(context);
  }

  get escaped(): readonly Definition[] {
    return this.#escaped.all;
  }

  candidates(read: NameRead): Candidate[] {
    const { site, functions, unknown, trail } = read;
    if (!this.#uses.has(trail)) this.#uses.set(trail, new Uses(this.#context, trail));
    const uses = this.#uses.get(trail)!;
    const classRead = unknown === 'none' ? undefined : classReadAt(site);
    // A name that is only logged needs no look at the many classes of packages.
    const withPackages = uses.isAny || trail.isLost;
    const family = classRead === 'of this' ? this.#escaped.familyAt(site, withPackages) : undefined;
    const certain = new Set([...definitionsOf(this.#context, functions), ...(family?.certain ?? [])]);
    const candidates = [...certain].map((definition): Candidate => ({
      definition,
      isCertain: true,
      use: uses.deciding(definition),
      isLost: trail.isLost && (definition.isOwn || this.#isSpelled(definition)),
    }));
    if (unknown === 'none') return candidates;
    const guesses = isMeantForFunctions(read)
      ? this.#guess(read, uses, family?.possible ?? this.#possible(!!classRead, withPackages), classRead === 'of any')
      : this.#guessForPlainRead(trail, uses);
    return [...candidates, ...guesses.filter(({ definition }) => !certain.has(definition))];
  }

  #possible(isClassRead: boolean, withPackages: boolean): readonly Definition[] {
    const classes = withPackages ? this.#escaped.classes : this.#escaped.ownClasses;
    return isClassRead ? classes : [...new Set([...classes, ...this.#escaped.own])];
  }

  // Pinning all that has escaped would add up to a quarter to a bundle, for a dependence that published packages seldom have:
  // they are minified all the time. So their classes count only where a string names them.
  #guess({ site, trail }: NameRead, uses: Uses, possible: readonly Definition[], isForAnyClass: boolean): Candidate[] {
    const isOwnRead = isOwnCode(site.routine.chunk, site.node);
    return possible.flatMap((definition) => {
      const isLikely = definition.isOwn && (isOwnRead || looksLikeClass(definition));
      const isNamed = (!!uses.open || trail.isLost) && this.#isSpelled(definition);
      const use = uses.spelling(definition) ?? (isLikely ? uses.deciding(definition) : undefined);
      const ignoredUse = isOwnRead && isForAnyClass && !definition.isOwn ? uses.open : undefined;
      // One log of an unknown value's class is no reason to tag the classes of all packages.
      return definition.isOwn || use || isNamed || ignoredUse
        ? { definition, isCertain: false, use, isLost: isNamed, ignoredUse }
        : [];
    });
  }

  /** The trail stands for many reads, so no use can be reported as that of one. */
  #guessForPlainRead(trail: Trail, uses: Uses): Candidate[] {
    if (this.#guessedFor.has(trail)) return [];
    this.#guessedFor.add(trail);
    const classes = new Set(this.#escaped.ownClasses);
    return this.#escaped.own
      .filter(
        (definition) =>
          uses.spelling(definition) ?? (uses.open && classes.has(definition) && this.#isSpelled(definition)),
      )
      .map((definition) => ({ definition, isCertain: false, use: undefined, isLost: true }));
  }

  /** Whether its name is a word in a string of the app's own code. */
  #isSpelled({ name }: Definition): boolean {
    return (this.#words ??= ownWords(this.#context)).has(name);
  }
}

function ownWords({ result, editor }: Context): Set<string> {
  const words = new Set<string>();
  for (const chunk of result.program.chunks) {
    const pending: ast.AnyNode[] = [chunk.ast];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const module = moduleAt({ chunk: chunk.source, offset: node.start });
      if (module && node.end <= module.end && !isOwnCode(chunk, node)) continue;
      const text =
        node.type === 'TemplateElement'
          ? node.value.cooked
          : node.type === 'Literal'
            ? (node.regex?.pattern ?? node.value)
            : undefined;
      if (typeof text === 'string' && !editor.isDropped(chunk, node))
        for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) words.add(word);
      forEachChild(node, (child) => pending.push(child));
    }
  }
  return words;
}
