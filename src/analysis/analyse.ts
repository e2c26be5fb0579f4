import type * as ast from 'acorn';
import { Site } from '../heap/site.ts';
import { LoweredProgram } from '../ir/program.ts';
import { StandardRealm } from '../models/realm.ts';
import type { Limits } from '../policy/limits.ts';
import { Packages } from '../policy/packages.ts';
import { Flow } from '../semantics/flow.ts';
import { startProgram } from '../semantics/modules.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { Program } from '../syntax/program.ts';
import { tuning } from '../tuning.ts';
import { keepMembers } from './keep.ts';
import { NameFollower, type NameQuestions } from './name-follower.ts';
import { Result } from './result.ts';

export interface AnalysisSettings {
  readonly strict: boolean;
  readonly limits: Limits;
  /** The definitions of members that count as used from outside. */
  readonly kept: ReadonlySet<ast.AnyNode>;
  /** The definitions of methods that the user vouches nothing uses. */
  readonly unused: ReadonlySet<ast.AnyNode>;
  /** Whether the code may be edited, so that a read of an enum's member there need not stay. */
  readonly mayInline: (node: ast.AnyNode, chunk: Chunk) => boolean;
  /** Left out if no name is followed. */
  readonly names?: NameQuestions;
}

/**
 * Follows values through the whole program. When packages use up their budgets, it starts again with those opaque,
 * so that the result does not depend on how far they had come.
 */
export function analyse(program: Program, settings: AnalysisSettings): Result {
  const lowered = new LoweredProgram(program, tuning.copyingHelper);
  const overdrawn = new Map<string, Site | undefined>();
  let result: Result | undefined;
  while (!result) result = attempt(lowered, overdrawn, settings);
  return result;
}

/** A function of its own, so that no stale variable holds a failed attempt in memory during the next. */
function attempt(
  lowered: LoweredProgram,
  overdrawn: Map<string, Site | undefined>,
  { strict, limits, kept, unused, mayInline, names }: AnalysisSettings,
): Result | undefined {
  const flow = new Flow(
    lowered,
    new Packages(lowered.program.chunks, limits, overdrawn),
    strict,
    (self) => new StandardRealm(self),
    limits.reorder,
  );
  flow.unused = unused;
  if (kept.size > 0) keepMembers(flow, kept);
  const follower = names && new NameFollower(flow, names);
  startProgram(flow);
  flow.solve();
  if (flow.overdrafts.size === 0) {
    follower?.finish();
    return new Result(flow, follower, mayInline);
  }
  // The site itself would keep all that this attempt has made.
  for (const [{ name }, site] of flow.packages.toBlame(flow.overdrafts))
    overdrawn.set(name, site && new Site(site.node, site.routine));
  flow.discard();
  return undefined;
}
