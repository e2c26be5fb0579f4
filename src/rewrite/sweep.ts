import type * as ast from 'acorn';
import type { Flow } from '../flow/flow.ts';
import type { Member } from '../flow/heap/object.ts';
import type { Primitive } from '../flow/primitives.ts';
import { Binding, type Chunk } from '../program/bindings.ts';
import { moduleAt } from '../program/bundle.ts';
import { NONE, plus } from '../program/lists.ts';
import type { MemberIdentity, Settings } from '../settings.ts';
import { UnusedArguments } from '../verdict/arguments.ts';
import { measuredNodes, quotedNodes, type Verdict } from '../verdict/members.ts';
import { Purity } from '../verdict/purity.ts';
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
  readonly flow: Flow;
  readonly settings: Settings;
  readonly identities: ReadonlyMap<ast.AnyNode, MemberIdentity>;
  readonly keptByUser: ReadonlySet<ast.AnyNode>;
  readonly purity: Purity;
  readonly unusedArguments = new UnusedArguments();
  readonly quoted: ReadonlySet<ast.Node>;
  readonly measured: ReadonlySet<ast.Node>;
  readonly inlined = new Map<ast.AnyNode, Primitive>();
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

  constructor(flow: Flow, settings: Settings, identities: ReadonlyMap<ast.AnyNode, MemberIdentity>, keptByUser: ReadonlySet<ast.AnyNode>) {
    this.flow = flow;
    this.settings = settings;
    this.identities = identities;
    this.keptByUser = keptByUser;
    this.purity = new Purity(flow);
    this.quoted = quotedNodes(flow);
    this.measured = measuredNodes(flow);
  }

  get setsTraps(): boolean {
    return this.settings.mode === 'trap';
  }

  /** A short key that no code uses, for a member that stays only for its initializer's effect. */
  get spareKey(): string | undefined {
    const { constants } = this.flow;
    return (this.spare ??= [...'_$QZXqzx'].flatMap((letter) => [letter, `${letter}0`]).find((name) => constants.isUnspelled(name)));
  }

  enter(chunk: Chunk): void {
    if (chunk === this.chunk) return;
    this.chunk = chunk;
    if (!this.editsByChunk.has(chunk)) this.editsByChunk.set(chunk, new Edits(chunk));
    this.edits = this.editsByChunk.get(chunk)!;
  }

  /** `target` is the variable that takes the value, if the code stays whenever that variable is used. */
  isPure(node: ast.AnyNode, target?: Binding): boolean {
    return this.purity.isPure(node, this.chunk, target);
  }

  isExcluded(node: ast.AnyNode, chunk: Chunk = this.chunk): boolean {
    const { isExcluded } = this.settings;
    const module = isExcluded && moduleAt({ chunk: chunk.source, offset: node.start });
    return !!module && node.end <= module.end && isExcluded(module.id);
  }

  decide(node: ast.AnyNode, verdict: Verdict, members: readonly Member[] = []): void {
    this.decisions.push({ node, chunk: this.chunk, verdict, members });
  }

  trap(node: ast.AnyNode, definition?: ast.AnyNode): string {
    const message = this.settings.trapMessage({ chunk: this.chunk.source, offset: node.start }, definition && this.identities.get(definition));
    return trapStatement(message);
  }

  isNeeded(token: Token): boolean {
    return token instanceof Binding ? token.isNeeded : this.needed.has(token);
  }

  need(token: Token): void {
    if (this.isNeeded(token)) return;
    if (token instanceof Binding) token.isNeeded = true;
    else this.needed.add(token);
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
    if (!variable.isNeeded && !this.purity.isPure(value, variable.scope.routine.chunk, variable)) this.need(variable);
  }

  private inChunk(run: () => void): () => void {
    const { chunk } = this;
    return () => {
      this.enter(chunk);
      run();
    };
  }
}
