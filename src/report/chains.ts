import type * as ast from 'acorn';
import type { Package, Site } from '../analysis/result.ts';
import type { Routine } from '../syntax/bindings.ts';
import { moduleAt, type Place } from '../syntax/bundle.ts';
import { handsOver, type Link } from './escapes.ts';
import type { Step, StepKind } from './format.ts';
import { showPackage } from './places.ts';
import type { Reach } from './reach.ts';
import type { Definition, Survey } from './survey.ts';

/** Follows uses and calls back to an entry. Chains share their tails, so each step is stored once. */
export class Chains {
  readonly steps: Step[] = [];
  readonly #survey: Survey;
  readonly #reach: Reach;
  readonly #bySite = new Map<Site, Map<StepKind, number>>();
  readonly #byRoutine = new Map<Routine, number>();
  readonly #ends = new Map<string, number>();

  constructor(survey: Survey, reach: Reach) {
    this.#survey = survey;
    this.#reach = reach;
  }

  /** The first step of the chain that keeps a definition. */
  ofDefinition(definition: Definition): number {
    const { seen, isJudged, place, name } = definition;
    const use = this.#reach.useOf(definition);
    // No lookup has found it, so it stays only for what it holds.
    if (use?.kind === 'use' && !use.site && !('key' in definition.read!))
      return this.add({ kind: 'holder', ...this.#survey.places.quote(place, name) });
    if (use)
      return this.at(use.kind === 'use' && use.site && !spells(use.site, name) ? this.#unspelled(use.site) : use);
    if (seen)
      return this.at(
        seen.reason === 'escape' ? this.#reach.escapes.at(seen.site) : { kind: 'presence', site: seen.site },
      );
    return this.add({ kind: isJudged ? 'effect' : 'unedited', ...this.#survey.places.quote(place, name) });
  }

  /** What unknown code does with an object is put down to the place where that escaped. */
  #unspelled(site: Site): Link {
    const { escapes } = this.#reach;
    return escapes.allAt(site).length > 0 ? escapes.at(site) : { kind: 'implicit-use', site };
  }

  /** The step that makes a routine run. */
  ofRoutine(routine: Routine): number {
    // Callers come first, and in a loop: a chain can be longer than the stack is deep.
    const unknown = new Set<Routine>();
    for (
      let next: Routine | undefined = routine;
      next && !this.#byRoutine.has(next) && !unknown.has(next);
      next = this.#causeOf(next)?.routine
    )
      unknown.add(next);
    for (const each of [...unknown].toReversed()) this.#byRoutine.set(each, this.#firstRun(each));
    return this.#byRoutine.get(routine)!;
  }

  at({ kind: given, site, lostIn }: Link): number {
    const lost = lostIn && {
      package: showPackage(lostIn),
      stoppedAt: lostIn.opaqueAt && this.placeOf(lostIn.opaqueAt),
    };
    if (!site)
      return this.#end(
        lost ? { kind: 'opaque', ...lost } : { kind: this.#reach.escapes.hasExports ? 'export' : 'indirect-escape' },
      );
    const kind =
      given === 'escape' && !handsOver(site) ? (site.node.type === 'Program' ? 'exposed' : 'indirect-escape') : given;
    let byKind = this.#bySite.get(site);
    if (!byKind) this.#bySite.set(site, (byKind = new Map()));
    const known = byKind.get(kind);
    if (known !== undefined) return known;
    const isKeep = kind === 'keep' || !!site.members?.some(({ read }) => read?.reason === 'keep' && read.site === site);
    const index = this.add(
      isKeep
        ? { kind: 'keep', ...this.#quote(site) }
        : {
            kind,
            ...lost,
            ...this.#quote(site),
            within: this.#survey.nameOf(site.routine),
            next: this.ofRoutine(site.routine),
          },
    );
    byKind.set(kind, index);
    return index;
  }

  /** Where a package became opaque. That was in an analysis which was then given up, so no chain leads there. */
  ofBudget(owner: Readonly<Package>): number {
    return this.add({
      kind: 'budget',
      package: showPackage(owner),
      ...(owner.opaqueAt && this.#quote(owner.opaqueAt)),
    });
  }

  /** What a whole chunk does stands on none of its lines. */
  #quote(site: Site): Pick<Step, 'file' | 'line' | 'code'> {
    return site.node.type === 'Program' ? {} : this.#survey.places.quote(placeOf(site));
  }

  placeOf(site: Site): Step['stoppedAt'] {
    const { file, line } = this.#quote(site);
    return file === undefined ? undefined : { file, line };
  }

  #causeOf(routine: Routine): Site | undefined {
    const isWrapper = routine.kind !== 'module' && this.#survey.isTopLevel(routine);
    return isWrapper ? undefined : this.#reach.linkTo(routine).site;
  }

  #firstRun(routine: Routine): number {
    const site = this.#causeOf(routine);
    if (!site && this.#survey.isTopLevel(routine)) return this.#entryOf(routine);
    // Only what is first called without a site can end up as its own cause.
    const link = this.#reach.linkTo(routine);
    return this.at(site && this.#byRoutine.has(site.routine) ? link : { ...link, site: undefined });
  }

  #entryOf({ chunk: { source } }: Routine): number {
    // A module follows all that it imports. A page's own module, which comes last, has no code.
    const place = { chunk: source, offset: source.modules.at(-1)?.start ?? 0 };
    return this.#end({
      kind: 'entry',
      file: source.isEntry && moduleAt(place) ? this.#survey.places.locate(place).file : undefined,
    });
  }

  #end(step: Step): number {
    const key = `${step.kind} ${step.file} ${step.package}`;
    if (!this.#ends.has(key)) this.#ends.set(key, this.add(step));
    return this.#ends.get(key)!;
  }

  add(step: Step): number {
    return this.steps.push(step) - 1;
  }
}

function spells({ node, routine }: Site, name: string): boolean {
  const { type, start, end } = focusOf(node);
  return (
    !/^(?:Class|Function|Arrow|New)/.test(type) &&
    routine.chunk.source.code.slice(start, end).includes(name.replace(/^\[|\]$/g, ''))
  );
}

function placeOf({ node, routine }: Site): Place {
  return { chunk: routine.chunk.source, offset: focusOf(node).start };
}

/** In a chain of calls that spans lines, each use stands where its member's name does. */
export function focusOf(node: ast.AnyNode): ast.AnyNode {
  if (node.type === 'MemberExpression') return node.property;
  if (node.type === 'AssignmentExpression') return focusOf(node.left);
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') return node.callee.property;
  return node.type === 'ChainExpression' ? focusOf(node.expression) : node;
}
