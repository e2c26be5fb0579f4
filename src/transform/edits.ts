import type * as ast from 'acorn';
import MagicString from 'magic-string';
import type { Chunk } from '../syntax/bindings.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Edit extends Range {
  readonly text: string;
  /** Orders insertions at one offset: closing text inside out, then opening text outside in. */
  readonly rank: number;
}

const LEGAL_COMMENT = /\/[*/]!|@license|@preserve/;
/** Two characters that would be read as part of one token, or as the start of a comment. */
const GLUED = /^(?:[\w$\\\u0080-\uffff]{2}|\+\+|--|\/[/*\w$]|\d\.)$/;

/** The edits of one chunk. They never overlap, because dropped code is not walked. */
export class Edits {
  private readonly chunk: Chunk;
  private readonly edits: Edit[] = [];
  /** Where the expression statements start whose first token may change. */
  readonly statementStarts = new Set<number>();
  /** Where the statements and fields end that have no semicolon, and another one after them. */
  private readonly openEndings = new Set<number>();
  /** The statements that keep a string after them from being a directive. */
  private readonly prologueEnds = new Set<ast.AnyNode>();

  constructor(chunk: Chunk) {
    this.chunk = chunk;
  }

  get code(): string {
    return this.chunk.source.code;
  }

  replace({ start, end }: Range, text: string, rank = 0): void {
    if (start < end || text) this.edits.push({ start, end, text, rank });
  }

  /** Takes back the edits within a range, so that it can be replaced as a whole. */
  retract({ start, end }: Range): void {
    const others = this.edits.filter((edit) => edit.start < start || edit.end > end);
    this.edits.length = 0;
    for (const edit of others) this.edits.push(edit);
  }

  /** Replaces a node by some of its parts, in their order, with text between them. */
  reshape(node: ast.AnyNode, parts: readonly (string | Range)[]): void {
    const size = node.end - node.start;
    let start = this.startWithAnnotation(node);
    let text = '';
    // Whatever comes first then cannot be read as a declaration, a directive, or part of the line before.
    if (!node.type.endsWith('Statement') && this.statementStarts.delete(node.start)) text = '0,';
    for (const part of parts) {
      if (typeof part === 'string') text += part;
      else {
        this.replace({ start, end: part.start }, text, 1 / size);
        start = part.end;
        text = '';
      }
    }
    this.replace({ start, end: node.end }, text, -1 / size);
  }

  /** Only its last token may keep the next line from continuing a statement or field, so an edit there has to end it. */
  noteEndings(list: readonly ast.AnyNode[]): void {
    for (let index = 0; index < list.length - 1; index++)
      if (this.isOpenEnded(list[index])) this.openEndings.add(list[index].end);
  }

  noteStatements(list: readonly ast.AnyNode[]): void {
    this.noteEndings(list);
    for (let index = 1; index < list.length; index++)
      if (isBareString(list[index])) this.prologueEnds.add(list[index - 1]);
  }

  private isOpenEnded(node: ast.AnyNode): boolean {
    return this.code[node.end - 1] !== ';' && !endsWithBlock(node);
  }

  /** Removes a statement or class element, with the comments that lead up to it. Those of the first start at `opening`, if that is given. */
  removeFromList(node: ast.AnyNode, previous: ast.AnyNode | undefined, replacement = '', opening?: number): void {
    const { code } = this;
    const needsEnding = !!previous && this.isOpenEnded(previous);
    const placeholder = this.prologueEnds.has(node) ? ';' : '';
    const from = previous?.end ?? opening;
    const keepsComments = from === undefined || LEGAL_COMMENT.test(code.slice(from, node.start));
    this.replace(
      { start: keepsComments ? this.startWithAnnotation(node) : from, end: node.end },
      (needsEnding ? ';' : '') + (replacement || placeholder),
    );
  }

  /** A `@__PURE__` comment that lost its call would pass to the next one. */
  private startWithAnnotation({ start }: Range): number {
    return this.chunk.pureOffsets.has(start) ? this.code.lastIndexOf('/*', start - 1) : start;
  }

  /** All that `apply` changes. */
  get ranges(): readonly (Range & { readonly text: string })[] {
    return this.withSeparators();
  }

  apply(): MagicString | undefined {
    if (this.edits.length === 0) return undefined;
    const magic = new MagicString(this.code);
    const merged: { start: number; end: number; text: string }[] = [];
    for (const edit of this.withSeparators()) {
      const last = merged.at(-1);
      // Only a `@__PURE__` comment is claimed twice: by a node, and by one that starts with it.
      if (last && last.end >= edit.start)
        Object.assign(last, { end: Math.max(last.end, edit.end), text: last.text + edit.text });
      else merged.push({ ...edit });
    }
    for (const { start, end, text } of merged) {
      if (start === end) magic.appendLeft(start, text);
      else if (text) magic.update(start, end, text);
      else magic.remove(start, end);
    }
    return magic;
  }

  /** The edits in order, with the spaces and semicolons that keep them apart from what stands beside them. */
  private withSeparators(): Edit[] {
    const { code } = this;
    const sorted = this.edits.toSorted((a, b) => a.start - b.start || a.end - b.end || a.rank - b.rank);
    const all: Edit[] = [];
    let end = -1;
    let lastCharacter = '';
    const separate = (offset: number, text: string): unknown =>
      text && all.push({ start: offset, end: offset, text, rank: 0 });
    sorted.forEach((edit, index) => {
      if (edit.start > end) lastCharacter = code.charAt(edit.start - 1);
      separate(edit.start, gapBetween(lastCharacter, edit.text.charAt(0)));
      all.push(edit);
      lastCharacter = edit.text.at(-1) ?? lastCharacter;
      end = Math.max(end, edit.end);
      const next = sorted[index + 1];
      // Without a blank between two statements, the edits of both meet at one offset.
      const endsHere = (other: Edit | undefined): boolean =>
        other?.end === end && (other.start < end || other.rank < 0);
      if (next?.start < end || endsHere(next)) return;
      if (endsHere(edit) && this.openEndings.has(end) && lastCharacter !== ';') separate(end, (lastCharacter = ';'));
      else if (next?.start !== end) separate(end, gapBetween(lastCharacter, code.charAt(end)));
    });
    return all;
  }
}

function gapBetween(left: string, right: string): string {
  return GLUED.test(left + right) ? ' ' : '';
}

function isBareString(node: ast.AnyNode): boolean {
  return (
    node.type === 'ExpressionStatement' &&
    node.directive === undefined &&
    node.expression.type === 'Literal' &&
    typeof node.expression.value === 'string'
  );
}

function endsWithBlock({ type }: ast.AnyNode): boolean {
  return [
    'MethodDefinition',
    'StaticBlock',
    'FunctionDeclaration',
    'ClassDeclaration',
    'BlockStatement',
    'TryStatement',
    'SwitchStatement',
  ].includes(type);
}
