import type * as ast from 'acorn';
import { Site, Use } from '../analysis/result.ts';
import { forEachChild, isFunction } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import type { Demand } from './demands.ts';
import type { Sweep } from './reach.ts';
import type { Definition, Survey } from './survey.ts';

/**
 * What the mixture keeps by its own rules, whichever use came first: the fields of its objects, the functions among its values,
 * and the methods that an unknown key may fetch. To charge those to an escape or a computed key would promise bytes that stay.
 */
export class MixtureHold {
  /** The functions that count as called because they are mixed, each with the place that makes it. */
  readonly functions = new Map<Routine, Site>();
  readonly #survey: Survey;
  /** By name: one place in each routine that reads or calls it on the mixture. */
  readonly #uses = new Map<string, Site[]>();
  readonly #bits: number;
  #strings: Map<string, Site[]> | undefined;

  constructor(survey: Survey) {
    this.#survey = survey;
    const { mixture, realm, escapes } = survey.flow;
    // What is given to the mixture after it has escaped would otherwise have joined it.
    const later = mixture.isEscaped ? escapes.slice(escapes.findIndex(({ value }) => value === mixture.token)) : [];
    for (const value of [...mixture.population.functions, ...later.flatMap(({ value, site }) => (site ? value : []))]) {
      if (value.sort === 'object' && value.closure?.routine && value.site) this.functions.set(value.closure.routine, value.site);
    }
    // Once the mixture has escaped, its objects also flow on as unknown, and the flow stops noting who uses their names.
    this.#bits = mixture.token.bit | (mixture.isEscaped ? realm.unknown.bit : 0);
    for (const site of mixture.population.cause ? survey.sites : []) {
      const key = this.isUsedAt(site) && isReading(site.node) ? site.visits![0].other : undefined;
      const name = key?.isFixed && key.values[0]?.sort === 'primitive' && !key.values[0].isDynamic ? key.values[0].text : undefined;
      if (name !== undefined && this.#uses.get(name)?.at(-1)!.routine !== site.routine && !this.#uses.get(name)?.push(site)) this.#uses.set(name, [site]);
    }
  }

  isUsedAt({ visits }: Site): boolean {
    return !!visits?.some(({ subject }) => subject.bits & this.#bits);
  }

  /** The places that may use a definition by its name through the mixture. */
  usesOf({ members, name, node }: Definition): readonly Site[] {
    const { names, isEscaped } = this.#survey.flow.mixture;
    const member = members.find((each) => names.has(each) || (isEscaped && each.owner.uses & Use.escape));
    if (!member) return node.type === 'AssignmentExpression' && node.site && this.isUsedAt(node.site) ? this.usesOfName(name) : [];
    return this.usesOfName(member.key.text);
  }

  usesOfName(name: string): readonly Site[] {
    return this.#uses.get(name) ?? [];
  }

  /** From here on, one use of each name is enough. */
  keepUses(isWanted: (site: Site) => boolean): void {
    for (const [name, sites] of this.#uses) this.#uses.set(name, sites.filter(isWanted).slice(0, 1));
  }

  /** Each of these keeps the definition, as long as its own place can run. */
  sweepsOf({ members, read }: Definition): Sweep[] {
    const { names, token } = this.#survey.flow.mixture;
    const held = read ? members.filter((member) => names.has(member)) : [];
    const field = held.find(({ owner, isEnumerable }) => owner.isMixed && isEnumerable && owner.site);
    if (field) return [{ kind: 'mixture', site: field.owner.site }];
    const guessed = held.find(({ key }) => (names.byKey.get(key)?.demands ?? 0) & Demand.guess);
    if (!guessed) return [];
    // An unknown key runs every getter, and a listing of hidden keys spells every name.
    const needsNoString = !!guessed.getters || (token.uses & Use.listAllKeys) !== 0;
    if (needsNoString) return guessed.owner.site ? [{ kind: 'mixture', site: guessed.owner.site }] : [];
    return this.#stringsWith(guessed.key.text).map((site) => ({ kind: 'string', site }));
  }

  #stringsWith(word: string): readonly Site[] {
    if (!this.#strings) {
      this.#strings = new Map();
      for (const routine of this.#survey.flow.codes.keys()) if (routine.kind === 'module' || isFunction(routine.node)) this.#readStrings(routine, this.#strings);
    }
    return this.#strings.get(word) ?? [];
  }

  #readStrings(routine: Routine, strings: Map<string, Site[]>): void {
    const { flow } = this.#survey;
    const scale = this.#survey.scaleOf(routine.chunk);
    const pending: ast.AnyNode[] = [routine.node];
    const visit = (child: ast.AnyNode): unknown => isFunction(child) || pending.push(child);
    for (let node = pending.pop(); node; node = pending.pop()) {
      const text = node.type === 'Literal' ? node.value : node.type === 'TemplateElement' ? node.value.cooked : undefined;
      if (typeof text !== 'string') forEachChild(node, visit);
      else if (!scale.isRemoved(node.start)) {
        const site = new Site(node, routine);
        for (const word of new Set(text.match(/[\p{ID_Continue}$]+/gu))) {
          if (flow.program.spellings.definedNames.has(word) && !strings.get(word)?.push(site)) strings.set(word, [site]);
        }
      }
    }
  }
}

const isReading = (node: ast.AnyNode): boolean => node.type !== 'AssignmentExpression' && !node.isTarget && !node.site?.members;
