import type * as ast from 'acorn';
import type { Arrival, NameRead, NameUse, Trail } from '../analysis/result.ts';
import { forEachChild, spelledKey } from '../syntax/ast.ts';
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

const isMeantForFunctions = ({ site, unknown }: Arrival): boolean => unknown === 'function' || (unknown === 'anything' && !!classReadFrom(site.node));

/** For a read that is plainly meant for a class: the `x` of `x.constructor.name`, or `new.target`. */
function classReadFrom(read: ast.AnyNode): ast.AnyNode | undefined {
  if (read.type !== 'MemberExpression') return undefined;
  const object = read.object.type === 'ChainExpression' ? read.object.expression : read.object;
  if (object.type === 'MemberExpression') return spelledKey(object.property, object.computed) === 'constructor' ? object.object : undefined;
  return object.type === 'MetaProperty' ? object : undefined;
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
    const subject = classReadFrom(site.node);
    const isOfOwnClass = unknown !== 'none' && (subject?.type === 'ThisExpression' || subject?.type === 'MetaProperty');
    const certain = new Set([...definitionsOf(this.#context, functions), ...(isOfOwnClass ? this.#escaped.familyAt(site) : [])]);
    const candidates = [...certain].map((definition): Candidate => (
      { definition, isCertain: true, use: uses.deciding(definition), isLost: trail.isLost && (definition.isOwn || this.#isSpelled(definition)) }));
    if (unknown === 'none') return candidates;
    const guesses = isMeantForFunctions(read) ? this.#guess(read, uses, !!subject) : this.#guessForPlainRead(trail, uses);
    return [...candidates, ...guesses.filter(({ definition }) => !certain.has(definition))];
  }

  // Pinning all that has escaped would cost up to a quarter of a bundle, for a dependence that published packages seldom have:
  // they are minified all the time. So their classes count only where a string names them.
  #guess({ site, trail }: NameRead, uses: Uses, isClassRead: boolean): Candidate[] {
    const isOwnRead = isOwnCode(site.routine.chunk, site.node);
    const { classes, own } = this.#escaped;
    return [...new Set(isClassRead ? classes : [...classes, ...own])].map((definition) => {
      const isLikely = definition.isOwn && (isOwnRead || looksLikeClass(definition));
      const isNamed = (!!uses.open || trail.isLost) && this.#isSpelled(definition);
      const use = uses.spelling(definition) ?? (isLikely ? uses.deciding(definition) : undefined);
      return { definition, isCertain: false, use, isLost: isNamed, ignoredUse: isOwnRead && isClassRead ? uses.open : undefined };
    });
  }

  /** The trail stands for many reads, so no use can be reported as that of one. */
  #guessForPlainRead(trail: Trail, uses: Uses): Candidate[] {
    if (this.#guessedFor.has(trail)) return [];
    this.#guessedFor.add(trail);
    const classes = new Set(this.#escaped.own.length > 0 ? this.#escaped.classes : []);
    return this.#escaped.own
      .filter((definition) => uses.spelling(definition) ?? (uses.open && classes.has(definition) && this.#isSpelled(definition)))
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
      const text = node.type === 'TemplateElement' ? node.value.cooked : node.type === 'Literal' ? (node.regex?.pattern ?? node.value) : undefined;
      if (typeof text === 'string' && !editor.isDropped(chunk, node)) for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) words.add(word);
      forEachChild(node, (child) => pending.push(child));
    }
  }
  return words;
}
