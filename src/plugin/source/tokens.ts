export interface Token {
  readonly kind: 'word' | 'literal' | 'sign';
  /** A string's text has no quotes, so that `"Red"` in a compiled enum equals `Red` in its source. */
  readonly text: string;
  readonly start: number;
}

const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const WORD = /#?[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const NUMBER = /\.?\d[\w.]*/y;
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y;
/** The commonest signs, which start nothing longer. */
const PLAIN_SIGNS = new Set('()[],;:+-*<>!?&|');
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]){1,2000}\/\w*/y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;

/** Splits JavaScript, TypeScript, JSX or a component file into tokens. It never fails: what it misreads stays local. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const opensTemplate: boolean[] = [];
  let start = 0;
  // A report tokenizes the whole bundle twice, and `test` allocates no match.
  const matchAt = (pattern: RegExp, at: number): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(code) ? code.slice(at, pattern.lastIndex) : undefined;
  };

  while (start < code.length) {
    let text: string | undefined = code[start];
    if (PLAIN_SIGNS.has(text) || (text === '.' && isAsciiLetter(code.charAt(start + 1)))) tokens.push({ kind: 'sign', text, start });
    else if (isAsciiLetter(text) && (text = matchAt(WORD, start))) tokens.push({ kind: 'word', text, start });
    else if (text === ' ' || text === '\t' || text === '\n' || (text = matchAt(BLANK, start))) {
      start += text.length;
      continue;
    } else if ((text = matchAt(WORD, start))) tokens.push({ kind: 'word', text, start });
    else if ((text = matchAt(NUMBER, start))) tokens.push({ kind: 'literal', text: String(Number(text.replaceAll('_', ''))), start });
    else if ((text = matchAt(STRING, start))) tokens.push({ kind: 'literal', text: literalText(text.slice(1, -1)), start });
    else {
      text = code.startsWith('=>', start) ? '=>' : code[start];
      if (text === '{') opensTemplate.push(false);
      const inTemplate: boolean | undefined = text === '`' || (text === '}' && opensTemplate.pop());
      const rest: string | undefined = inTemplate ? matchAt(TEMPLATE_TEXT, start + 1) : undefined;
      const regExp: string | undefined = text === '/' && expectsOperand(tokens.at(-1)) ? matchAt(REGEXP, start) : undefined;
      if (rest?.endsWith('${')) opensTemplate.push(true);
      text = regExp ?? text + (rest ?? '');
      tokens.push({ kind: rest || regExp ? 'literal' : 'sign', text, start });
    }
    start += text.length;
  }
  return tokens;
}

const isAsciiLetter = (character: string): boolean => (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');

// The string "{" must not pass for a brace.
const literalText = (content: string): string => (/^\W{1,2}$/.test(content) ? `'${content}'` : content);

function expectsOperand(previous: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === 'word') return /^(?:return|case|typeof|yield|await|else)$/.test(previous.text);
  return previous.kind === 'sign' && !/^[)\]}<]$/.test(previous.text);
}
