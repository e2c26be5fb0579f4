import { Parser, tokTypes, type AnyNode, type Identifier, type Node, type Options, type Program, type TokenType } from 'acorn';

/** The parts of acorn's parser that its plugins build on, and that its types leave out. */
declare class Extensible {
  constructor(options: Options, input: string);
  readonly input: string;
  readonly reservedWordsStrict: RegExp;
  pos: number;
  type: TokenType;
  start: number;
  end: number;
  containsEsc: boolean;
  parse(): Program;
  next(ignoresEscapes?: boolean): void;
  finishNode(node: Node, kind: string): AnyNode;
  finishToken(type: TokenType, value: string): void;
  readWord(): void;
  parseIdent(isLiberal?: boolean): Identifier;
  parseMaybeAssign(forInit: unknown, errors: unknown, afterLeftParse: unknown): Node;
  parseExprList(close: TokenType, allowsTrailingComma: boolean, allowsHoles: boolean, errors: unknown): (Node | null)[];
}

interface Word {
  readonly text: string;
  readonly type: TokenType;
  /** It can name a variable anywhere. */
  readonly isOrdinary: boolean;
}

const RESERVED_IN_PLACES = new Set(['await', 'yield', 'arguments']);

const isAsciiLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isAsciiWordPart = (code: number): boolean => isAsciiLetter(code) || (code >= 48 && code <= 57) || code === 95 || code === 36;
/** One of `,` `)` `;` `]`. */
const endsExpression = (code: number): boolean => code === 44 || code === 41 || code === 59 || code === 93;
const BACKSLASH = 92;
const HASH_MASK = 2 ** 25 - 1;

/** Gives the trees and errors that acorn gives. Half of all nodes are names, so each word is judged once, and all its uses share one string. */
export class ChunkParser extends (Parser as unknown as typeof Extensible) {
  /** By a hash, so that a known word is found without being cut out. Of two with one hash, the later is kept. */
  private readonly words = new Map<number, Word>();
  /** The last word that was read, unless it has escapes or letters beyond ASCII. */
  private word: Word | undefined = undefined;

  override readWord(): void {
    const { input, pos } = this;
    let end = pos;
    let hash = 0;
    for (; end < input.length && isAsciiWordPart(input.charCodeAt(end)); end++) hash = (hash * 31 + input.charCodeAt(end)) & HASH_MASK;
    const following = end < input.length ? input.charCodeAt(end) : 0;
    if (following === BACKSLASH || following > 127) {
      this.word = undefined;
      return super.readWord();
    }
    const word = (this.word = this.words.get(hash));
    if (word?.text.length !== end - pos || !input.startsWith(word.text, pos)) return this.readNewWord(input.slice(pos, end), hash);
    this.pos = end;
    this.containsEsc = false;
    this.finishToken(word.type, word.text);
  }

  override parseIdent(isLiberal?: boolean): Identifier {
    if (this.type !== tokTypes.name || !this.word?.isOrdinary) return super.parseIdent(isLiberal);
    // A field that is added later would need a second allocation.
    const node: Identifier = { type: 'Identifier', start: this.start, end: this.end, name: this.word.text, binding: undefined, user: undefined };
    this.next(isLiberal);
    return node;
  }

  /** Many expressions are just a name, as in `f(a, b)`, and need not pass through all levels of the grammar. */
  override parseMaybeAssign(forInit: unknown, errors: unknown, afterLeftParse: unknown): Node {
    const isLoneName = this.type === tokTypes.name && this.word?.isOrdinary && !afterLeftParse && endsExpression(this.input.charCodeAt(this.end));
    return isLoneName ? this.parseIdent(false) : super.parseMaybeAssign(forInit, errors, afterLeftParse);
  }

  /** The copy has no room for sixteen more. */
  override parseExprList(close: TokenType, allowsTrailingComma: boolean, allowsHoles: boolean, errors: unknown): (Node | null)[] {
    return super.parseExprList(close, allowsTrailingComma, allowsHoles, errors).slice();
  }

  /** acorn's nodes keep most fields in a second object, which is made anew when the flow adds one. The commonest kinds are copied into one. */
  override finishNode(unfinished: Node, kind: string): AnyNode {
    const node = super.finishNode(unfinished, kind);
    const { start, end } = node;
    switch (node.type) {
      case 'MemberExpression':
        return { type: node.type, start, end, object: node.object, property: node.property, computed: node.computed, optional: node.optional, site: undefined };
      case 'CallExpression':
        return { type: node.type, start, end, callee: node.callee, arguments: node.arguments, optional: node.optional, site: undefined };
      case 'AssignmentExpression': case 'BinaryExpression': case 'LogicalExpression':
        return { type: node.type, start, end, operator: node.operator, left: node.left, right: node.right, site: undefined } as AnyNode;
      case 'ExpressionStatement':
        return { type: node.type, start, end, expression: node.expression, entry: undefined };
      default: return node;
    }
  }

  private readNewWord(text: string, hash: number): void {
    super.readWord();
    const isOrdinary = this.type === tokTypes.name && !this.reservedWordsStrict.test(text) && !RESERVED_IN_PLACES.has(text);
    this.words.set(hash, (this.word = { text, type: this.type, isOrdinary }));
  }
}
