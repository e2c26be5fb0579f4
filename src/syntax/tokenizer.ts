import { Parser, tokTypes, type AnyNode, type Identifier, type Node, type Options, type Program, type TokenType } from 'acorn';

/** The parts of acorn's parser that its plugins build on, and that its types leave out. */
declare class Extensible {
  constructor(options: Options, input: string);
  readonly input: string;
  readonly reservedWordsStrict: RegExp;
  readonly context: readonly { readonly preserveSpace: boolean }[];
  pos: number;
  type: TokenType;
  value: unknown;
  start: number;
  end: number;
  containsEsc: boolean;
  parse(): Program;
  next(ignoresEscapes?: boolean): void;
  nextToken(): void;
  finishNode(node: Node, kind: string): AnyNode;
  finishToken(type: TokenType, value?: string): void;
  readWord(): void;
  parseIdent(isLiberal?: boolean): Identifier;
  parseMaybeAssign(forInit: unknown, errors: unknown, afterLeftParse: unknown): Node;
  parseSubscripts(base: Node, start: number, startLoc: unknown, noCalls: boolean, forInit: unknown): Node;
  parseExprList(close: TokenType, allowsTrailingComma: boolean, allowsHoles: boolean, errors: unknown): (Node | null)[];
}

interface Word {
  readonly text: string;
  readonly type: TokenType;
  /** Where it first stands. */
  readonly start: number;
  /** It can name a variable anywhere. */
  readonly isOrdinary: boolean;
}

const RESERVED_IN_PLACES = new Set(['await', 'yield', 'arguments']);

const asciiTable = <Entry>(entryOf: (character: string) => Entry): Entry[] => Array.from({ length: 128 }, (_, code) => entryOf(String.fromCharCode(code)));

const Kind = { other: 0, space: 1, digit: 2, letter: 3 } as const;
const KINDS = Uint8Array.from(asciiTable((character) => (/[A-Za-z_$]/.test(character) ? Kind.letter : /\d/.test(character) ? Kind.digit : /\s/.test(character) ? Kind.space : Kind.other)));

const { parenL, parenR, bracketL, bracketR, braceL, braceR, semi, comma, colon } = tokTypes;
/** The tokens of one character that start no longer one. */
const PUNCTUATION = asciiTable((character) => [parenL, parenR, bracketL, bracketR, braceL, braceR, semi, comma, colon].find(({ label }) => label === character));

const DOT = 46;
const EQUALS = 61;
const BACKSLASH = 92;
const MOST_WORD_SLOTS = 2 ** 14;

/** A power of two, and about one for every eight characters, as an output may have thousands of small chunks. */
const wordSlotsFor = (input: string): number => Math.min(MOST_WORD_SLOTS, 2 ** Math.ceil(Math.log2(input.length / 8 + 1)));

/** Gives the tokens that acorn gives, without `locations`. Half of them are words, so each word is judged once, and all its uses share one string. */
export class Tokenizer extends (Parser as unknown as typeof Extensible) {
  /** The input, which is quicker to read so. Like an escape, a character beyond ASCII shows as a backslash, and is left to acorn. */
  protected readonly bytes: Uint8Array;
  /** The last word that was read, unless it has escapes or letters beyond ASCII. */
  protected word: Word | undefined = undefined;
  /** By a hash, so that a known word is found without being cut out. Of two in one slot, the later is kept. */
  private readonly words: (Word | undefined)[];

  constructor(options: Options, input: string) {
    super(options, input);
    this.bytes = Buffer.from(`${input.replace(/[^\0-\x7f]/g, '\\')}\0`, 'latin1');
    this.words = Array<undefined>(wordSlotsFor(input)).fill(undefined);
  }

  override nextToken(): void {
    const { bytes, context } = this;
    if (context[context.length - 1].preserveSpace) return super.nextToken();
    let { pos } = this;
    while (KINDS[bytes[pos]] === Kind.space) pos++;
    this.start = this.pos = pos;
    const code = bytes[pos];
    if (KINDS[code] === Kind.letter) return this.readWord();
    const type = code === DOT && this.isWordAt(pos + 1) ? tokTypes.dot : code === EQUALS && KINDS[bytes[pos + 1]] !== Kind.other ? tokTypes.eq : PUNCTUATION[code];
    if (!type) return super.nextToken();
    this.pos++;
    this.finishToken(type, code === EQUALS ? '=' : undefined);
  }

  override readWord(): void {
    const { bytes, pos, words } = this;
    let end = pos;
    let hash = 0;
    for (; KINDS[bytes[end]] >= Kind.digit; end++) hash = (hash * 31 + bytes[end]) & 0xffffff;
    if (bytes[end] === BACKSLASH) {
      this.word = undefined;
      return super.readWord();
    }
    const slot = hash & (words.length - 1);
    const word = (this.word = words[slot]);
    if (word?.text.length !== end - pos || !this.repeats(word.start, pos, end)) return this.readNewWord(slot);
    this.pos = end;
    this.containsEsc = false;
    this.finishToken(word.type, word.text);
  }

  protected isWordAt(offset: number): boolean {
    return KINDS[this.bytes[offset]] === Kind.letter;
  }

  private repeats(earlier: number, start: number, end: number): boolean {
    const { bytes } = this;
    for (let offset = 0; offset < end - start; offset++) if (bytes[earlier + offset] !== bytes[start + offset]) return false;
    return true;
  }

  private readNewWord(slot: number): void {
    const start = this.pos;
    super.readWord();
    const text = this.value as string;
    const isOrdinary = this.type === tokTypes.name && !this.reservedWordsStrict.test(text) && !RESERVED_IN_PLACES.has(text);
    this.words[slot] = this.word = { text, type: this.type, start, isOrdinary };
  }
}
