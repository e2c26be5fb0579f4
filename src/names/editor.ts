import type * as ast from 'acorn';
import type { Result } from '../analysis/result.ts';
import type { Settings } from '../settings.ts';
import { ancestorsOf, isFunction } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { moduleAt } from '../syntax/bundle.ts';
import type { Edits, Range } from '../transform/edits.ts';
import type { Rewritten } from '../transform/rewrite.ts';

/** Sorts new statements ahead of any other text that is inserted at their offset. */
const STATEMENT_RANK = -2;

/** Adds edits to those of the sweep. */
export class Editor {
  readonly #result: Result;
  readonly #rewritten: Rewritten;
  readonly #isExcluded: Settings['isExcluded'];
  /** What the sweep has replaced, in ascending order. */
  readonly #replaced = new Map<Chunk, readonly (Range & { readonly text: string })[]>();
  readonly #helpers = new Map<ast.AnyNode, Map<string, string>>();
  readonly #freshNames = new Map<Chunk, Map<string, string>>();

  constructor(result: Result, rewritten: Rewritten, { isExcluded }: Settings) {
    this.#result = result;
    this.#rewritten = rewritten;
    this.#isExcluded = isExcluded;
  }

  /** Whether a node is gone from the output. A hollowed function is still there. */
  isDropped(chunk: Chunk, node: ast.AnyNode): boolean {
    if (this.#rewritten.orphans.includes(chunk)) return true;
    const replaced = this.#replacedIn(chunk);
    let [low, high] = [0, replaced.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (replaced[middle].start <= node.start) low = middle + 1;
      else high = middle;
    }
    const edit = replaced[low - 1];
    if (!edit || edit.end < node.end) return false;
    return !(isFunction(node) && edit.start === node.start && edit.end === node.end && /function|=>/.test(edit.text));
  }

  isExcluded(chunk: Chunk, node: ast.AnyNode): boolean {
    const module = this.#isExcluded && moduleAt({ chunk: chunk.source, offset: node.start });
    return !!module && this.#isExcluded!(module.id);
  }

  /** Whether a node is, or lies in, a function whose text may be run somewhere else. */
  isQuoted(chunk: Chunk, node: ast.AnyNode): boolean {
    const { quoted } = this.#result;
    return quoted.size > 0 && [...ancestorsOf(chunk.ast, node), node].some((outer) => quoted.has(outer));
  }

  wrap(chunk: Chunk, { start, end }: Range, before: string, after: string): void {
    // Just outside any reshaping of the same node.
    const size = end - start + 0.5;
    this.#editsOf(chunk).replace({ start, end: start }, before, 1 / size);
    this.#editsOf(chunk).replace({ start: end, end }, after, -1 / size);
  }

  insert(chunk: Chunk, offset: number, statements: string): void {
    this.#editsOf(chunk).replace({ start: offset, end: offset }, statements, STATEMENT_RANK);
  }

  /** Puts statements first in a block, after only its directives and imports. */
  prepend(chunk: Chunk, block: ast.Program | ast.BlockStatement | ast.StaticBlock, statements: string): void {
    const { code } = chunk.source;
    const index = block.body.findIndex(
      (node) => node.type !== 'ImportDeclaration' && !('directive' in node && node.directive !== undefined),
    );
    const previous = block.body[index - 1];
    if (previous)
      return this.insert(chunk, previous.end, `${code[previous.end - 1] === ';' ? '' : ';'}\n${statements}`);
    // Ahead of the comments too, since one of them may annotate the first statement.
    const start =
      block.type === 'Program' ? (/^#!.*\n/.exec(code)?.[0].length ?? 0) : code.indexOf('{', block.start) + 1;
    this.insert(chunk, start, `${statements}\n`);
  }

  /** Replaces a range, with whatever edits the sweep has made in it. */
  overwrite(chunk: Chunk, range: Range, text: string): void {
    const edits = this.#editsOf(chunk);
    // Text that is inserted at its edges belongs to the code around it.
    edits.retract({ start: range.start + 1, end: range.end - 1 });
    edits.replace(range, text);
  }

  /** A name that the chunk does not spell anywhere. */
  freshName(chunk: Chunk, wanted: string): string {
    if (!this.#freshNames.has(chunk)) this.#freshNames.set(chunk, new Map());
    const names = this.#freshNames.get(chunk)!;
    let name = names.get(wanted);
    if (name === undefined) {
      for (name = wanted; chunk.source.code.includes(name);) name += '_';
      names.set(wanted, name);
    }
    return name;
  }

  /**
   * Declares a function once for its chunk and returns its name. `define` gives its parameters and body.
   * Where no declaration is in reach of `user`, the function itself is returned.
   */
  helper(chunk: Chunk, user: ast.AnyNode, wanted: string, define: (name: string) => string): string {
    const name = this.freshName(chunk, wanted);
    const host = this.isQuoted(chunk, user) ? undefined : this.#outermostBlock(chunk, user);
    if (!host) return `(function ${name}${define(name)})`;
    if (!this.#helpers.has(host)) this.#helpers.set(host, new Map());
    const declared = this.#helpers.get(host)!;
    if (!declared.has(wanted)) this.prepend(chunk, host, `function ${name}${define(name)}`);
    declared.set(wanted, name);
    return name;
  }

  /** A classic script's top level is the global scope, so its wrapper is used. */
  #outermostBlock(chunk: Chunk, node: ast.AnyNode): ast.Program | ast.BlockStatement | undefined {
    const { format } = this.#result.program;
    if (format === 'es' || format === 'cjs') return chunk.ast;
    const body = ancestorsOf(chunk.ast, node).find(isFunction)?.body;
    return body?.type === 'BlockStatement' && body.start <= node.start ? body : undefined;
  }

  #editsOf(chunk: Chunk): Edits {
    this.#replacedIn(chunk);
    return this.#rewritten.edits.get(chunk)!;
  }

  #replacedIn(chunk: Chunk): readonly (Range & { readonly text: string })[] {
    let replaced = this.#replaced.get(chunk);
    if (!replaced) {
      replaced = this.#rewritten.edits
        .get(chunk)!
        .ranges.filter(({ start, end }) => start < end)
        .sort((left, right) => left.start - right.start || left.end - right.end);
      this.#replaced.set(chunk, replaced);
    }
    return replaced;
  }
}
