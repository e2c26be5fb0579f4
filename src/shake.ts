import type * as ast from 'acorn';
import type MagicString from 'magic-string';
import { analyse } from './analysis/analyse.ts';
import type { Result } from './analysis/result.ts';
import { nameQuestions, settleNames } from './names/names.ts';
import type { NamesOutcome } from './names/outcome.ts';
import { isExcluded, type Settings } from './settings.ts';
import type { Chunk } from './syntax/bindings.ts';
import { GiveUp, type Bundle } from './syntax/bundle.ts';
import { EvalReached, narrowExports } from './syntax/exposure.ts';
import { identifyMembers, type MemberIdentity } from './syntax/identities.ts';
import { Program } from './syntax/program.ts';
import { unspelledMethods } from './syntax/sealed.ts';
import { applyEdits, rewrite, type Rewritten } from './transform/rewrite.ts';

export interface Shaken {
  /** By file name, for the chunks that changed. */
  readonly edits: ReadonlyMap<string, MagicString>;
  /** File names of the chunks that no remaining code imports. */
  readonly orphanedChunks: readonly string[];
  readonly droppedMembers: number;
  readonly droppedEnumNames: number;
  readonly names: NamesOutcome;
  /** What the stages found, for those who explain it. */
  readonly findings: Findings;
}

export interface Findings {
  readonly result: Result;
  readonly rewritten: Rewritten;
  /** Empty unless the settings need members by name. */
  readonly identities: ReadonlyMap<ast.AnyNode, MemberIdentity>;
}

/** Throws `GiveUp` when the bundle cannot be parsed or analysed. */
export function shake(bundle: Bundle, settings: Settings, onPhase: (finishedPhase: string) => void = () => {}): Shaken {
  checkSize(bundle, settings);
  // Most calls of `eval` lie in code that never runs.
  try {
    return shakeProgram(readProgram(bundle, settings, false), settings, onPhase);
  } catch (error) {
    if (!(error instanceof EvalReached)) throw error;
    return shakeProgram(readProgram(bundle, settings, true), settings, (phase) => phase === 'parse' || onPhase(phase));
  }
}

function readProgram(bundle: Bundle, { usedExports }: Settings, exposesToEval: boolean): Program {
  const { format, chunks } = bundle;
  return new Program(
    usedExports ? { ...bundle, chunks: chunks.map((chunk) => narrowExports(chunk, format, usedExports)) } : bundle,
    exposesToEval,
  );
}

function shakeProgram(program: Program, settings: Settings, onPhase: (finishedPhase: string) => void): Shaken {
  const { isSealed } = settings;
  const identities = new Map<ast.AnyNode, MemberIdentity>();
  if (settings.isKept || settings.mode === 'trap' || settings.explains)
    for (const chunk of program.chunks) identifyMembers(chunk, program.spellings, identities);
  const keptByUser = new Set(
    [...identities].flatMap(([node, identity]) => (settings.isKept?.(identity) ? [node] : [])),
  );
  onPhase('parse');

  const mayInline = (node: ast.AnyNode, chunk: Chunk): boolean =>
    settings.mode !== 'trap' && !isExcluded(settings, node, chunk);
  const result = analyse(program, {
    strict: settings.strict,
    limits: settings.limits,
    kept: keptByUser,
    unused: isSealed
      ? unspelledMethods(program.chunks, (id) => isSealed(id) && !settings.isExcluded?.(id), keptByUser)
      : new Set(),
    mayInline,
    names: nameQuestions(settings),
  });
  onPhase('flow');

  const rewritten = rewrite(result, settings, identities, keptByUser);
  const names = settleNames(result, rewritten, settings);
  const edits = applyEdits(rewritten);
  onPhase('rewrite');
  const orphanedChunks = rewritten.orphans.map(({ source }) => source.fileName);
  return { edits, orphanedChunks, ...countDropped(rewritten), names, findings: { result, rewritten, identities } };
}

function checkSize({ chunks }: Bundle, { limits }: Settings): void {
  const length = chunks.reduce((sum, { code }) => sum + code.length, 0);
  if (length > limits.codeLength)
    throw new GiveUp(`it has more than ${limits.codeLength.toLocaleString('en')} characters of code`);
}

function countDropped({ decisions }: Rewritten): Pick<Shaken, 'droppedMembers' | 'droppedEnumNames'> {
  const dropped = new Set(decisions.flatMap(({ node, verdict }) => (verdict === 'keep' ? [] : [node])));
  const stores = [...dropped].flatMap(({ enumMember }) => enumMember ?? []);
  const names = new Set(
    stores.filter(({ forward, reverse }) => dropped.has(forward) && (!reverse || dropped.has(reverse))),
  );
  return { droppedMembers: dropped.size - stores.length, droppedEnumNames: names.size };
}
