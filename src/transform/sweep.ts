import type * as ast from 'acorn';
import type { Member, Result, Verdict } from '../analysis/result.ts';
import { isExcluded, type Settings } from '../settings.ts';
import type { Binding, Chunk } from '../syntax/bindings.ts';
import type { MemberIdentity } from '../syntax/identities.ts';
import { NONE, plus } from '../syntax/lists.ts';
import { Edits } from './edits.ts';
import { trapStatement } from './trap.ts';

/** What became of one definition of a member. */
export interface Decision {
  readonly node: ast.AnyNode;
  readonly chunk: Chunk;
  readonly verdict: Verdict;
  readonly members: readonly Member[];
}

/** Anything that stays only if remaining code refers to it: a variable, a private name, an export, a chunk. */
export type Token = object;

interface Initializer {
  readonly variable: Binding;
  readonly value: ast.AnyNode;
}

/**
 * Walks the code that stays, and nothing else. A declaration is put off until something refers to it,
 * so whatever is still put off at the end has no use left.
 */
export class Sweep {
  readonly result: Result;
  readonly settings: Settings;
  readonly identities: ReadonlyMap<ast.AnyNode, MemberIdentity>;
  readonly keptByUser: ReadonlySet<ast.AnyNode>;
  readonly decisions: Decision[] = [];
  readonly editsByChunk = new Map<Chunk, Edits>();
  /** The chunks that remaining code loads by `import()` or `require()`. */
  readonly lazilyLoaded = new Set<Chunk>();
  /** The chunk being walked. */
  chunk!: Chunk;
  edits!: Edits;
  private readonly needed = new Set<Token>();
  private readonly waiting = new Map<Token, (() => void)[]>();
  private readonly ready: (() => void)[] = [];
  private readonly unjudged: Initializer[] = [];
  private readonly endings: (() => void)[] = [];
  private spare: string | undefined = undefined;

  constructor(
    result: Result,
    settings: Settings,
    identities: ReadonlyMap<ast.AnyNode, MemberIdentity>,
    keptByUser: ReadonlySet<ast.AnyNode>,
  ) {
    this.result = result;
    this.settings = settings;
    this.identities = identities;
    this.keptByUser = keptByUser;
  }

  get setsTraps(): boolean {
    return this.settings.mode === 'trap';
  }

  /** A short key that no code uses, for a member that stays only for its initializer's effect. */
  get spareKey(): string | undefined {
    return (this.spare ??= [...'_$QZXqzx']
      .flatMap((letter) => [letter, `${letter}0`])
      .find((name) => this.result.isUnspelled(name)));
  }

  enter(chunk: Chunk): void {
    if (chunk === this.chunk) return;
    this.chunk = chunk;
    if (!this.editsByChunk.has(chunk)) this.editsByChunk.set(chunk, new Edits(chunk));
    this.edits = this.editsByChunk.get(chunk)!;
  }

  /** `target` is the variable that takes the value, if the code stays whenever that variable is used. */
  isPure(node: ast.AnyNode, target?: Binding): boolean {
    return this.result.isPure(node, this.chunk, target);
  }

  isExcluded(node: ast.AnyNode): boolean {
    return isExcluded(this.settings, node, this.chunk);
  }

  decide(node: ast.AnyNode, verdict: Verdict, members: readonly Member[] = []): void {
    this.decisions.push({ node, chunk: this.chunk, verdict, members });
  }

  trap(node: ast.AnyNode, definition?: ast.AnyNode): string {
    const message = this.settings.trapMessage(
      { chunk: this.chunk.source, offset: node.start },
      definition && this.identities.get(definition),
    );
    return trapStatement(message);
  }

  isNeeded(token: Token): boolean {
    return this.needed.has(token);
  }

  need(token: Token): void {
    if (this.isNeeded(token)) return;
    this.needed.add(token);
    for (const run of this.waiting.get(token) ?? NONE) this.ready.push(run);
  }

  loadLazily(chunk: Chunk): void {
    this.lazilyLoaded.add(chunk);
    this.need(chunk);
  }

  whenNeeded(token: Token, run: () => void): void {
    const task = this.inChunk(run);
    if (this.isNeeded(token)) this.ready.push(task);
    else this.waiting.set(token, plus(this.waiting.get(token), task));
  }

  /** A value with an effect stays, and its variable with it. Most variables are needed anyway, so the question waits until the sweep stands still. */
  needIfImpure(variable: Binding, value: ast.AnyNode): void {
    this.unjudged.push({ variable, value });
  }

  /** Runs once all that stays is known. */
  atEnd(run: () => void): void {
    this.endings.push(this.inChunk(run));
  }

  finish(): void {
    while (this.ready.length > 0 || this.unjudged.length > 0) {
      if (this.ready.length > 0) this.ready.pop()!();
      else this.judge(this.unjudged.pop()!);
    }
    for (const ending of this.endings) ending();
  }

  private judge({ variable, value }: Initializer): void {
    if (!this.isNeeded(variable) && !this.result.isPure(value, variable.scope.routine.chunk, variable))
      this.need(variable);
  }

  private inChunk(run: () => void): () => void {
    const { chunk } = this;
    return () => {
      this.enter(chunk);
      run();
    };
  }
}
