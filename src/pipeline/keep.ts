import * as messages from '../report/messages.ts';
import { fits, isKeepEntry, meantEntry, type Pattern } from '../report/patterns.ts';
import { moduleAt, type ChunkSource, type Place } from '../syntax/bundle.ts';
import type { MemberIdentity } from '../syntax/identities.ts';
import type { Marks } from '../source/marks.ts';
import { showPlace, type SourceFinder } from '../source/sources.ts';

export interface KeepContext {
  readonly sources: SourceFinder;
  /** By module id, for the modules that have any. */
  readonly marks: ReadonlyMap<string, Marks>;
  /** The modules of a chunk whose spans cannot be relied on. */
  readonly rewrittenIn: (chunk: ChunkSource) => readonly string[];
}

/** Answers which members the user has asked for, by `keep` entry or by comment. */
export class KeepList {
  readonly matched = new Set<Pattern>();
  readonly #entries: readonly Pattern[];
  readonly #context: KeepContext;
  readonly #seen = new Set<string>();

  constructor(entries: readonly Pattern[], context: KeepContext) {
    this.#entries = entries;
    this.#context = context;
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0 && this.#context.marks.size === 0;
  }

  has(member: MemberIdentity): boolean {
    const marks = this.#marksAt(member.place);
    if (marks.length === 0 && this.#entries.length === 0) return false;
    const owners = this.#context.sources.ownerNames(member.owner, member.place);
    this.#seen.add(`${owners[0]}.${member.name}`);
    // Not `some`: every entry that fits counts as matched.
    const fitting = this.#entries.filter((entry) => owners.some((owner) => fits(entry, owner, member.name)));
    for (const entry of fitting) this.matched.add(entry);
    return fitting.length > 0 || marks.some((mark) => mark.cover(owners, member.name, hasComputedKey(member)));
  }

  /** The entry that was probably meant by one that matched nothing. */
  suggest(entry: Pattern): string | undefined {
    return meantEntry(entry, this.#seen);
  }

  #marksAt(place: Place): Marks[] {
    const { marks, rewrittenIn } = this.#context;
    if (marks.size === 0) return [];
    const id = moduleAt(place)?.id;
    const rewritten = rewrittenIn(place.chunk);
    const ids = id === undefined || rewritten.includes(id) ? rewritten : [id];
    return ids.flatMap((candidate) => marks.get(candidate) ?? []);
  }
}

function hasComputedKey({ name, place: { chunk, offset } }: MemberIdentity): boolean {
  return !chunk.code.startsWith(name, offset) || chunk.code[offset - 1] === '[';
}

export function trapMessage(sources: SourceFinder, place: Place, member?: MemberIdentity): string {
  const source = sources.locate(member?.place ?? place, member?.name);
  if (!member) return messages.trappedCode(showPlace(source), moduleAt(place) && source.file);
  const [owner] = sources.ownerNames(member.owner, member.place);
  const entry = `${owner || '*'}.${member.name}`;
  const asRegExp = (): RegExp => new RegExp(`^${`${owner}.${member.name}`.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`);
  return messages.trappedMember(
    owner ? entry : member.name,
    showPlace(source),
    isKeepEntry(entry) ? entry : asRegExp(),
  );
}
