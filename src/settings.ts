import type * as ast from 'acorn';
import type { NameSettings } from './name-settings.ts';
import type { Limits } from './policy/limits.ts';
import type { Chunk } from './syntax/bindings.ts';
import { moduleAt, type Place } from './syntax/bundle.ts';
import type { MemberIdentity } from './syntax/identities.ts';

/** What the pipeline needs to know of the user's options. */
export interface Settings {
  readonly mode: 'remove' | 'trap';
  readonly strict: boolean;
  readonly limits: Limits;
  /** The findings will be read, so every member needs a name and a recorded verdict. */
  readonly explains?: boolean;
  /** Asked once for every member that the bundle defines. Left out when nothing is to be kept. */
  readonly isKept?: (member: MemberIdentity) => boolean;
  /** Whether a module must not be edited. Left out when none is. */
  readonly isExcluded?: (moduleId: string) => boolean;
  /** Whether the user vouches that a module's methods are used only by names that the bundle spells. */
  readonly isSealed?: (moduleId: string) => boolean;
  /** What outside code uses of the entries, as paths such as `default.fetch`. Left out, it uses all. */
  readonly usedExports?: readonly string[];
  /** Left out, names are pinned as the chunks spell them. */
  readonly names?: NameSettings;
  /** The message of the error that a trap throws. `member` is missing for a branch or a plain function. */
  readonly trapMessage: (place: Place, member?: MemberIdentity) => string;
}

/** Whether a node lies in a module that must not be edited. */
export function isExcluded(settings: Settings, node: ast.AnyNode, { source }: Chunk): boolean {
  const module = settings.isExcluded && moduleAt({ chunk: source, offset: node.start });
  // By a source map, a module's code may be interrupted by what a minifier has inlined.
  return (
    !!module && moduleAt({ chunk: source, offset: node.end - 1 })?.id === module.id && settings.isExcluded!(module.id)
  );
}
