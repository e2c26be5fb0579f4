import jsTokens, { type Token as Lexeme } from 'js-tokens';

export interface Token {
  readonly kind: 'word' | 'literal' | 'sign';
  /** A string's text has no quotes, so that `"Red"` in a compiled enum equals `Red` in its source. */
  readonly text: string;
  readonly start: number;
}

/** Splits JavaScript, TypeScript, JSX or a component file into tokens. It never fails: what it misreads stays local. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const openers: string[] = [];
  for (let start = 0; start < code.length;) start = readUpToMarkup(code, start, tokens, openers);
  return tokens;
}

/** Returns where to go on. `openers` are the braces and templates that are open: a new lexer reads them first, to know what a `}` ends. */
function readUpToMarkup(code: string, from: number, tokens: Token[], openers: string[]): number {
  const context = openers.includes('`${') ? `${openers.join('')} ` : '';
  let start = from - context.length;
  for (const lexeme of jsTokens(context + code.slice(from))) {
    const { type, value } = lexeme;
    if (start >= from) {
      if (isMarkup(lexeme, tokens.at(-1))) {
        tokens.push({ kind: 'sign', text: value[0], start });
        return start + 1;
      }
      addTokens(tokens, lexeme, start);
      if (type === 'TemplateHead' || value === '{') openers.push(value === '{' ? value : '`${');
      else if (type === 'TemplateTail' || value === '}') openers.pop();
    }
    start += value.length;
  }
  return code.length;
}

/** The `'` of `<p>Don't</p>` starts no string, and the `/` of `</p>` or `{...rest} />` no RegExp. */
function isMarkup(lexeme: Lexeme, previous: Token | undefined): boolean {
  if ('closed' in lexeme && !lexeme.closed) return true;
  return lexeme.type === 'RegularExpressionLiteral' && previous?.kind === 'sign' && /^[<}]$/.test(previous.text);
}

function addTokens(tokens: Token[], { type, value }: Lexeme, start: number): void {
  switch (type) {
    case 'IdentifierName':
    case 'PrivateIdentifier':
      tokens.push({ kind: 'word', text: value, start });
      break;
    case 'NumericLiteral':
      tokens.push({ kind: 'literal', text: String(Number(value.replaceAll('_', ''))), start });
      break;
    case 'StringLiteral':
      tokens.push({ kind: 'literal', text: literalText(value.slice(1, -1)), start });
      break;
    case 'RegularExpressionLiteral':
    case 'NoSubstitutionTemplate':
    case 'TemplateHead':
    case 'TemplateMiddle':
    case 'TemplateTail':
      tokens.push({ kind: 'literal', text: value, start });
      break;
    case 'Punctuator':
    case 'Invalid':
      // The `>>` of `Set<Set<T>>` closes two lists, so signs are taken one by one.
      if (value === '=>') tokens.push({ kind: 'sign', text: value, start });
      else for (let at = 0; at < value.length; at++) tokens.push({ kind: 'sign', text: value[at], start: start + at });
      break;
    default:
  }
}

// The string "{" must not pass for a brace.
const literalText = (content: string): string => (/^\W{1,2}$/.test(content) ? `'${content}'` : content);
