// What a minifier or the bundler's last pass would drop without the plugin too, and so is no saving of ours.
import type * as ast from 'acorn';
import type { Findings } from '../shake.ts';
import { isClass, isFunction } from '../syntax/ast.ts';
import type { Binding, Chunk } from '../syntax/bindings.ts';
import { definitionOf } from '../syntax/globals.ts';
import { indexAt } from '../syntax/lists.ts';
import type { Range } from '../transform/edits.ts';

/** By chunk, in order: the removed statements that a constant or a `return` cuts off, and the declarations that only these refer to. */
export function findDeadCode({ result, rewritten }: Findings): Map<Chunk, Range[]> {
  const searches = new Map([...rewritten.edits].map(([chunk, { ranges }]) => [chunk, new Search(chunk, ranges)]));
  for (const { chunk, node } of result.procedures.keys())
    if (!isClass(node)) searches.get(chunk)?.walk(node.type === 'Program' ? node : node.body);
  return new Map([...searches].map(([chunk, search]) => [chunk, search.finish()]));
}

/** A part of the code, less some ranges that are in order. */
export function without(
  code: string,
  ranges: readonly Range[] = [],
  { start, end }: Range = { start: 0, end: code.length },
): string {
  let [text, from] = ['', start];
  for (let index = lastAt(ranges, start); ranges[index]?.start < end; index++) {
    text += code.slice(from, ranges[index].start);
    from = Math.max(from, ranges[index].end);
  }
  return text + code.slice(from, end);
}

class Search {
  readonly #chunk: Chunk;
  readonly #edits: readonly Range[];
  readonly #dead: Range[] = [];
  readonly #declarations = new Map<Range, Binding>();

  constructor(chunk: Chunk, edits: readonly Range[]) {
    this.#chunk = chunk;
    this.#edits = edits.filter(({ start, end }) => start < end);
  }

  /** Returns whether control never gets past the statement. */
  walk(node: ast.AnyNode | null | undefined): boolean {
    switch (node?.type) {
      case 'Program':
      case 'BlockStatement': {
        let hasLeft = false;
        for (const statement of node.body) {
          if (hasLeft && statement.type !== 'FunctionDeclaration') this.#drop(statement);
          else hasLeft = this.walk(statement) || hasLeft;
        }
        return hasLeft;
      }
      case 'IfStatement': {
        const truth = truthOf(node.test);
        if (truth === undefined) return [node.consequent, node.alternate].map((arm) => this.walk(arm)).every(Boolean);
        this.#drop(truth ? node.alternate : node.consequent);
        return this.walk(truth ? node.consequent : node.alternate);
      }
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'LabeledStatement':
        this.walk(node.body);
        return false;
      case 'TryStatement':
        for (const block of [node.block, node.handler?.body, node.finalizer]) this.walk(block);
        return false;
      case 'ReturnStatement':
      case 'ThrowStatement':
        return true;
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
        this.#declare(node, node.id, node);
        return false;
      case 'VariableDeclaration':
        if (node.declarations.length === 1) this.#declare(node, node.declarations[0].id, node.declarations[0].init);
        return false;
      case 'ExpressionStatement':
        if (node.expression.type === 'AssignmentExpression')
          this.#declare(node, node.expression.left, node.expression.right);
        return false;
      default:
        return false;
    }
  }

  finish(): Range[] {
    for (;;) {
      const dead = outermost(this.#dead);
      const unused = [...this.#declarations].filter(([, { references }]) =>
        references.every((each) => covers(dead, each)),
      );
      if (unused.length === 0) return dead;
      for (const [statement] of unused) {
        this.#dead.push(statement);
        this.#declarations.delete(statement);
      }
    }
  }

  #drop(node: ast.AnyNode | null | undefined): void {
    if (node && this.#isRemoved(node)) this.#dead.push(node);
  }

  #declare(statement: Range, name: ast.AnyNode | null, value: ast.AnyNode | null | undefined): void {
    const binding = name?.type === 'Identifier' ? name.binding : undefined;
    // Where the bundler has left an object or a class that nothing refers to, it fears an effect, and so will the minifier.
    const isPlain =
      !value ||
      isFunction(value) ||
      value.type === 'Literal' ||
      this.#chunk.pureOffsets.has(value.start) ||
      ((isClass(value) || /^(?:Object|Array)Expression$/.test(value.type)) && !!binding?.references.length);
    if (binding && !binding.isExported && isPlain && this.#isRemoved(statement))
      this.#declarations.set(statement, binding);
  }

  /** The braces of a block may stay, and so may the `var` of a declaration. */
  #isRemoved({ start, end }: Range): boolean {
    const middle = (start + end) >> 1;
    return covers(this.#edits, { start: middle, end: middle + 1 });
  }
}

function truthOf(test: ast.AnyNode): boolean | undefined {
  if (test.type === 'UnaryExpression' && test.operator === '!') {
    const truth = truthOf(test.argument);
    return truth === undefined ? undefined : !truth;
  }
  if (test.type === 'LogicalExpression' && test.operator !== '??') {
    const [left, right, decisive] = [truthOf(test.left), truthOf(test.right), test.operator === '||'];
    return left === decisive || right === decisive ? decisive : left === right ? left : undefined;
  }
  // A minifier sees one chunk at a time.
  const value = test.binding?.kind === 'import' ? test : definitionOf(test);
  return value.type === 'Literal' ? Boolean(value.value) : undefined;
}

const lastAt = (ranges: readonly Range[], offset: number): number =>
  indexAt(ranges.length, (index) => ranges[index].start, offset);

function covers(ranges: readonly Range[], { start, end }: Range): boolean {
  const range = ranges.at(lastAt(ranges, start));
  return !!range && range.start <= start && end <= range.end;
}

function outermost(ranges: readonly Range[]): Range[] {
  const outer: Range[] = [];
  for (const range of ranges.toSorted((left, right) => left.start - right.start))
    if (range.start >= (outer.at(-1)?.end ?? 0)) outer.push(range);
  return outer;
}
