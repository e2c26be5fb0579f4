import { NONE } from '../program/lists.ts';
import type { Primitive } from './primitives.ts';

/** The words in the strings of live code. A key that is worked out at run time is taken to be one of them. */
export class Words {
  private unread: string[] = [];
  private readonly spelled = new Set<string>();
  private readonly waiting = new Map<string, (() => void)[]>();

  add(text: string): void {
    this.unread.push(text);
  }

  addOnce(constant: Primitive): void {
    if (!constant.isWord) this.add(constant.text);
    constant.isWord = true;
  }

  whenSpelled(word: string, run: () => void): void {
    if (this.spelled.has(word)) run();
    else if (this.waiting.has(word)) this.waiting.get(word)!.push(run);
    else this.waiting.set(word, [run]);
  }

  /** Most programs never ask, so strings are only split once something waits. */
  settle(): void {
    if (this.waiting.size === 0) return;
    // What a word lets run may add further ones.
    for (const text of this.unread) {
      if (this.spelled.has(text)) continue;
      this.spell(text);
      for (const word of text.match(/[\p{ID_Continue}$]+/gu) ?? []) this.spell(word);
    }
    this.unread = [];
  }

  private spell(word: string): void {
    if (this.spelled.has(word)) return;
    this.spelled.add(word);
    this.waiting.get(word)?.forEach((run) => run());
    this.waiting.delete(word);
  }
}

const RESERVED = /\b(?:constructor|prototype|__proto__)\b/g;

/** The steps of a path such as `a.constructor[0]` that "any string" leaves out. */
export function reservedStepsOf(text: string): readonly string[] {
  const steps = text.match(RESERVED);
  return steps && steps[0] !== text && /^[\w$.[\]/:]+$/.test(text) ? steps : NONE;
}
