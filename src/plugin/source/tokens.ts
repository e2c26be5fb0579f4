export interface Token {
  readonly kind: 'word' | 'literal' | 'sign';
  /** A string's text has no quotes, so that `"Red"` in a compiled enum equals `Red` in its source. */
  readonly text: string;
  readonly start: number;
}

const TOKEN =
  /(?<blank>\s+|\/\/.*|\/\*[^]*?\*\/)|(?<word>#?[\p{ID_Start}$_][\p{ID_Continue}$]*)|(?<number>\.?\d[\w.]*)|(?<string>"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*')|=>|[^]/uy;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]){1,2000}\/\w*/y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;

/** Splits JavaScript, TypeScript, JSX or a component file into tokens. It never fails: what it misreads stays local. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const opensTemplate: boolean[] = [];
  let start = 0;
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(code);
  };

  while (start < code.length) {
    const match = matchAt(TOKEN, start)!;
    const { blank, word, number, string } = match.groups!;
    let [text] = match;
    if (word) tokens.push({ kind: 'word', text, start });
    else if (number) tokens.push({ kind: 'literal', text: String(Number(text.replaceAll('_', ''))), start });
    else if (string) tokens.push({ kind: 'literal', text: literalText(text.slice(1, -1)), start });
    else if (!blank) {
      if (text === '{') opensTemplate.push(false);
      const inTemplate = text === '`' || (text === '}' && opensTemplate.pop());
      const rest = inTemplate ? matchAt(TEMPLATE_TEXT, start + 1)?.[0] : undefined;
      const regExp = text === '/' && expectsOperand(tokens.at(-1)) ? matchAt(REGEXP, start)?.[0] : undefined;
      if (rest?.endsWith('${')) opensTemplate.push(true);
      text = regExp ?? text + (rest ?? '');
      tokens.push({ kind: rest || regExp ? 'literal' : 'sign', text, start });
    }
    start += text.length;
  }
  return tokens;
}

// The string "{" must not pass for a brace.
const literalText = (content: string): string => (/^\W{1,2}$/.test(content) ? `'${content}'` : content);

function expectsOperand(previous: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === 'word') return /^(?:return|case|typeof|yield|await|else)$/.test(previous.text);
  return previous.kind === 'sign' && !/^[)\]}<]$/.test(previous.text);
}

/** The index of the last item that starts at or before `offset`, or 0. */
export function indexAt(length: number, startOf: (index: number) => number, offset: number): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(middle) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
