import type { Token } from './tokens.ts';

// Where classes and their members end in TypeScript or JSX, which no parser at hand reads on every host.

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const MODIFIER = /^(?:declare|abstract|public|protected|private|override|static|readonly|accessor|async|get|set|\*)$/;
/** Words after which an expression or a type goes on. */
const PREFIX = /^(?:as|satisfies|extends|implements|keyof|typeof|is|in|instanceof|new|await|readonly|function|class)$/;
const INFIX = /^(?:as|satisfies|extends|in|instanceof)$/;

export interface MemberExtent {
  /** Missing for a computed key. */
  readonly name: string | undefined;
  readonly modifiers: readonly string[];
  /** The index of its last token, with any `;` or `,` that ends it. */
  readonly last: number;
}

export class TokenReader {
  readonly source: string;
  readonly tokens: readonly Token[];

  constructor(source: string, tokens: readonly Token[]) {
    this.source = source;
    this.tokens = tokens;
  }

  /** Empty for a literal, so that the string "class" passes for no keyword. */
  text(at: number): string {
    const token = this.tokens[at];
    return !token || token.kind === 'literal' ? '' : token.text;
  }

  isWord(at: number): boolean {
    return this.tokens[at]?.kind === 'word';
  }

  /** The offset after a token. A literal's own length is not recorded, so it takes the blanks that follow. */
  endOf(at: number): number {
    const { kind, start, text } = this.tokens[at];
    return kind === 'literal' ? (this.tokens[at + 1]?.start ?? this.source.length) : start + text.length;
  }

  lineOf(at: number): number {
    return this.source.slice(0, this.tokens[at].start).split(/\r\n?|\n/).length;
  }

  /** The bracket that closes the one at `at`. Any other token is its own end. */
  skip(at: number): number {
    const open = this.text(at);
    if (!Object.hasOwn(CLOSERS, open)) return at;
    for (let depth = 0; at < this.tokens.length; at++) {
      if (this.text(at) === open) depth++;
      else if (this.text(at) === CLOSERS[open] && --depth === 0) break;
    }
    return at;
  }

  /** The bracket that a token stands in, or -1. */
  enclosing(at: number): number {
    for (let depth = 0; --at >= 0;) {
      if (/^[)\]}]$/.test(this.text(at))) depth++;
      else if (/^[([{]$/.test(this.text(at)) && depth-- === 0) break;
    }
    return at;
  }

  skipDecorators(at: number): number {
    while (this.text(at) === '@') {
      do at = this.skip(at + 1) + 1;
      while (this.text(at) === '.');
      if (this.text(at) === '(') at = this.skip(at) + 1;
    }
    return at;
  }

  /** The `{` of the body that follows a class's header or a method's parameters, or -1 where there is none. */
  bodyAfter(header: number): number {
    for (let at = header + 1; at < this.tokens.length; at = this.skip(at) + 1) {
      const text = this.text(at);
      if (text === '{' && (at === header + 1 || this.#endsOperand(at - 1))) return at;
      if (text === ';' || text === '}' || (at > header + 1 && this.text(header) === ')' && this.#startsElement(at)))
        break;
      if (at === header + 1 && this.text(header) === ')' && text !== ':') break;
    }
    return -1;
  }

  /** The member that starts at `first`, with the overloads that follow it. */
  member(first: number, isInClass: boolean): MemberExtent | undefined {
    const modifiers: string[] = [];
    let at = this.skipDecorators(first);
    const startsKey = (index: number): boolean =>
      this.tokens[index]?.kind !== 'sign' || /^[[*]$/.test(this.text(index));
    while (MODIFIER.test(this.text(at)) && startsKey(at + 1)) modifiers.push(this.text(at++));
    if (at >= this.tokens.length || !startsKey(at)) return undefined;
    const name = this.text(at) === '[' ? undefined : this.tokens[at].text;
    at = this.skip(at) + 1;
    if (/^[?!]$/.test(this.text(at))) at++;
    if (this.text(at) === '<') at = this.#skipTypeArguments(at) + 1;
    if (this.text(at) !== '(') {
      const isField = isInClass ? this.text(at) !== '{' : /^[:,}]$/.test(this.text(at));
      return isField ? { name, modifiers, last: this.#lastOfValue(at, isInClass) } : undefined;
    }
    const body = this.bodyAfter(this.skip(at));
    if (body >= 0)
      return { name, modifiers, last: this.skip(body) + Number(!isInClass && this.text(this.skip(body) + 1) === ',') };
    if (!isInClass) return undefined;
    const last = this.#lastOfValue(at, true);
    const next = this.member(last + 1, true);
    return next && next.name === name ? next : { name, modifiers, last };
  }

  #lastOfValue(from: number, isInClass: boolean): number {
    let at = from;
    for (; at < this.tokens.length; at = this.skip(at) + 1) {
      if (this.text(at) === (isInClass ? ';' : ',')) return at;
      if (this.text(at) === '}' || (isInClass && this.#startsElement(at))) break;
      // `new Map<string, number>()`. With a blank before it, or without a `(` after it, it is a comparison.
      const closing =
        this.text(at) === '<' && (this.endOf(at - 1) === this.tokens[at].start || !this.#endsOperand(at - 1))
          ? this.#skipTypeArguments(at)
          : at;
      if (this.text(closing) === '>' && /^[(,}]$/.test(this.text(closing + 1))) at = closing;
    }
    return at - 1;
  }

  #skipTypeArguments(at: number): number {
    for (let depth = 0; at < this.tokens.length && !/^[;)}]$/.test(this.text(at)); at = this.skip(at) + 1) {
      if (this.text(at) === '<') depth++;
      else if (this.text(at) === '>' && --depth === 0) break;
    }
    return at;
  }

  #endsOperand(at: number): boolean {
    const { kind, text } = this.tokens[at];
    if (kind === 'literal') return !text.endsWith('${');
    return kind === 'word'
      ? !PREFIX.test(text) || this.text(at - 1) === '.'
      : /^[)\]}>]$/.test(text) || (/^[!?]$/.test(text) && this.endOf(at - 1) === this.tokens[at].start);
  }

  /** Whether a semicolon is implied before a token. */
  #startsElement(at: number): boolean {
    const { kind, text, start } = this.tokens[at];
    const isKey =
      kind === 'word' ? !INFIX.test(text) : kind === 'literal' ? !/[`}]/.test(this.source[start]) : text === '@';
    const isAfterComparison =
      this.text(at - 1) === '>' &&
      this.endOf(at - 2) < this.tokens[at - 1].start &&
      this.tokens[at - 2].kind === 'word';
    return (
      isKey &&
      !isAfterComparison &&
      this.#endsOperand(at - 1) &&
      /\n[^\S\n]*$|\*\/\s*$/.test(this.source.slice(this.tokens[at - 1].start, start))
    );
  }
}
