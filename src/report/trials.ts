import type { Result } from '../analysis/result.ts';
import type { Findings } from '../shake.ts';
import { focusOf } from './chains.ts';
import { rankHoldings } from './keepers.ts';
import { PatchedChunk, type Patch } from './patches.ts';
import { showPackage } from './places.ts';
import { Reach } from './reach.ts';
import { Scale } from './scale.ts';
import type { Subject, Vouched } from './subject.ts';
import { Survey, type Definition } from './survey.ts';
import { Suspects, type Found, type Suspect } from './suspects.ts';

/** A smaller gain is not worth a line of the answer. */
const LEAST_GAIN = { bytes: 50, share: 0.002 };
const MOST_TRIALS = 40;
/** The work of all trials of an output, in the units of a package's budget. Unlike a bound in seconds, it keeps reports reproducible. */
const MOST_WORK = 30_000_000;
/** What parsing and rewriting cost in those units. */
const WORK_PER_NODE = 10;
/** A large bundle gets these, whatever they cost. One gets none if two analyses pass the bound, since they may not fit into the heap together. */
const FEWEST_TRIALS = 3;
/** How many times its budget an opaque package gets in a trial. */
const MORE_WORK = 5;

/** The outcome of analysing the bundle with some suspects taken away. */
export interface Trial {
  readonly suspects: readonly Suspect[];
  /** How many bytes fewer would ship. The patches' own text counts against it. */
  readonly gain: number;
  /** The definitions that go too. */
  readonly freed: readonly Definition[];
  /** What keeps the most after that, if it was asked for. */
  readonly next?: readonly Suspect[];
}

/** Runs the analysis again on patched text, within a bound. */
export class Trials {
  readonly leastGain: number;
  readonly #subject: Subject;
  readonly #survey: Survey;
  readonly #known = new Map<string, Trial>();
  readonly #unpatched: ReadonlyMap<string, PatchedChunk>;
  readonly #remaining: number;
  readonly #usualWork: number;
  #spent = 0;
  #runs = 0;

  constructor(subject: Subject, survey: Survey, shippedBytes: number) {
    this.leastGain = Math.max(LEAST_GAIN.bytes, LEAST_GAIN.share * shippedBytes);
    this.#subject = subject;
    this.#survey = survey;
    this.#unpatched = this.#patch([]);
    this.#remaining = this.#weigh(subject.findings).remaining;
    this.#usualWork = workOf(survey.result);
  }

  get all(): Trial[] {
    return [...this.#known.values()];
  }

  /** About how many more the bound allows. */
  get left(): number {
    if (2 * this.#usualWork > MOST_WORK) return 0;
    const affordable = Math.floor((MOST_WORK - this.#spent) / this.#usualWork);
    return Math.max(0, FEWEST_TRIALS - this.#runs, Math.min(MOST_TRIALS - this.#runs, affordable));
  }

  /** One that has been run. */
  find(suspects: readonly Suspect[]): Trial | undefined {
    return this.#known.get(keyOf(suspects));
  }

  /** Missing once the bound is reached. */
  run(suspects: readonly Suspect[], wantsNext = false): Trial | undefined {
    const known = this.find(suspects);
    if ((known && (known.next || !wantsNext)) || this.left === 0) return known;
    const trial = this.#analyse(suspects, {}, wantsNext);
    this.#known.set(keyOf(suspects), trial);
    return trial;
  }

  /** The same for other options, on the text as it is. */
  runWith(options: Partial<Vouched>): Trial | undefined {
    return this.left > 0 ? this.#analyse([], options, false) : undefined;
  }

  #analyse(suspects: readonly Suspect[], options: Partial<Vouched>, wantsNext: boolean): Trial {
    this.#subject.onTrial(this.#runs + 1, this.#runs + this.left);
    this.#runs++;
    const chunks = this.#patch(suspects.flatMap(({ patches }) => patches));
    const raised = suspects.flatMap(({ opaquePackage }) => opaquePackage ?? []);
    const findings = this.#subject.analyse(
      [...chunks.values()].map(({ source }) => source),
      (name, budget) => (raised.includes(name) ? MORE_WORK * budget : budget),
      { ...this.#subject.vouched, ...options },
    );
    this.#spent += findings ? workOf(findings.result, raised) : this.#usualWork;
    return findings ? this.#judge(suspects, findings, chunks, wantsNext) : { suspects, gain: 0, freed: [], next: [] };
  }

  /** Gives what was found in an analysis its place in the original chunks. */
  adopt(found: readonly Found[], chunks = this.#unpatched): Suspect[] {
    return found.flatMap((each): Suspect[] => {
      const { kind, site, globals, isActionable, opaquePackage } = each;
      const patches = each.patches.map((patch) => ({
        ...patch,
        start: chunks.get(patch.fileName)!.back(patch.start),
        end: chunks.get(patch.fileName)!.back(patch.end),
      }));
      if (!patches.every((patch): patch is Patch => patch.start !== undefined && patch.end !== undefined)) return [];
      // The trial's analysis must not outlive it, so the step holds no site.
      const fileName = site?.node.type === 'Program' ? undefined : site?.routine.chunk.source.fileName;
      const offset = fileName === undefined ? undefined : chunks.get(fileName)!.back(focusOf(site!.node).start);
      const id = opaquePackage ?? `${kind} ${fileName} ${offset}`;
      const step = this.#stepAt(
        { kind, globals, package: opaquePackage === undefined ? undefined : showPackage({ name: opaquePackage }) },
        fileName,
        offset,
      );
      return [{ id, step, isActionable, patches, opaquePackage }];
    });
  }

  #stepAt(
    step: ReturnType<Suspect['step']>,
    fileName: string | undefined,
    offset: number | undefined,
  ): Suspect['step'] {
    const chunk = this.#survey.result.program.chunks.find(({ source }) => source.fileName === fileName)?.source;
    return () => ({ ...step, ...(chunk && offset !== undefined && this.#survey.places.quote({ chunk, offset })) });
  }

  #patch(patches: readonly Patch[]): Map<string, PatchedChunk> {
    return new Map(this.#subject.chunks.map((source) => [source.fileName, new PatchedChunk(source, patches)]));
  }

  #weigh({ result, rewritten }: Findings): { remaining: number; scales: Map<string, Scale> } {
    const scales = new Map(
      result.program.chunks.map((chunk) => [
        chunk.source.fileName,
        new Scale(chunk, rewritten, this.#subject.isMinified),
      ]),
    );
    const sizes = result.program.chunks.map(({ source: { fileName, code } }) =>
      scales.get(fileName)!.weighShipped({ start: 0, end: code.length }),
    );
    return { remaining: sizes.reduce((sum, { bytes, droppedBytes }) => sum + bytes - droppedBytes, 0), scales };
  }

  #judge(
    suspects: readonly Suspect[],
    findings: Findings,
    chunks: ReadonlyMap<string, PatchedChunk>,
    wantsNext: boolean,
  ): Trial {
    const { remaining, scales } = this.#weigh(findings);
    const freed = this.#survey.definitions.filter(({ verdict, node, chunk }) => {
      const { fileName } = chunk.source;
      const patched = chunks.get(fileName)!;
      return (
        verdict === 'kept' &&
        2 * scales.get(fileName)!.remaining({ start: patched.forward(node.start), end: patched.forward(node.end) }) <
          this.#survey.scaleOf(chunk).remaining(node)
      );
    });
    return {
      suspects,
      gain: this.#remaining - remaining,
      freed,
      next: wantsNext
        ? this.adopt(leadingSuspects(new Survey({ ...this.#subject, findings }), this.leastGain), chunks)
        : undefined,
    };
  }
}

const keyOf = (suspects: readonly Suspect[]): string =>
  suspects
    .map(({ id }) => id)
    .toSorted()
    .join('\n');

function leadingSuspects(survey: Survey, leastGain: number): Found[] {
  const reach = new Reach(survey);
  const suspects = new Suspects(survey, reach.escapes);
  return suspects.ofHoldings(rankHoldings(survey, reach), leastGain);
}

/** An opaque package has first used up a budget, which is about as large as the rest of its work. */
function workOf({ program, packages }: Result, raised: readonly string[] = []): number {
  const nodes = program.chunks.reduce((sum, { nodeOffsets }) => sum + nodeOffsets.length, 0);
  return packages.reduce(
    (sum, { name, work, isOpaque }) => sum + work * (!isOpaque ? 1 : raised.includes(name) ? 1 + MORE_WORK : 2),
    WORK_PER_NODE * nodes + 1,
  );
}
