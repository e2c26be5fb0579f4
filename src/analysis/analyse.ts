import type * as ast from 'acorn';
import { StandardRealm } from '../models/realm.ts';
import type { Limits } from '../policy/limits.ts';
import { Flow } from '../semantics/flow.ts';
import { startProgram } from '../semantics/modules.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { Program } from '../syntax/program.ts';
import { keepMembers } from './keep.ts';
import { NameFollower, type NameQuestions } from './name-follower.ts';
import { Result } from './result.ts';

export interface AnalysisSettings {
  readonly strict: boolean;
  readonly limits: Limits;
  /** The definitions of members that count as used from outside. */
  readonly kept: ReadonlySet<ast.AnyNode>;
  /** Whether the code may be edited, so that a read of an enum's member there need not stay. */
  readonly mayInline: (node: ast.AnyNode, chunk: Chunk) => boolean;
  /** Left out if no name is followed. */
  readonly names?: NameQuestions;
}

/** Follows values through the whole program. */
export function analyse(program: Program, { strict, limits, kept, mayInline, names }: AnalysisSettings): Result {
  const flow = new Flow(program, limits, strict, (self) => new StandardRealm(self));
  if (kept.size > 0) keepMembers(flow, kept);
  const follower = names && new NameFollower(flow, names);
  startProgram(flow);
  flow.solve();
  follower?.finish();
  return new Result(flow, follower, mayInline);
}
