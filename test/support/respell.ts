import { parse, type Comment, type Token } from 'acorn';
import type { Bundle, ChunkSource } from '../../src/syntax/bundle.ts';

/** These comments tell bundlers something, so they are not mere spelling. */
const ANNOTATION = /[@#]__(PURE|NO_SIDE_EFFECTS)__/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

const parseOptions = { ecmaVersion: 'latest', allowReturnOutsideFunction: true } as const;
const sourceTypeOf = (format: string) => (format === 'es' ? 'module' : 'script');

/** Gives the text between two tokens. It must end the line if the old text did, and only then, since a semicolon may hang on that. */
export type Spacing = (endsLine: boolean, wasEmpty: boolean) => string;

function respellChunk(chunk: ChunkSource, format: string, spacing: Spacing): ChunkSource {
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  parse(chunk.code, { ...parseOptions, sourceType: sourceTypeOf(format), onToken: tokens, onComment: comments });
  const pieces = [
    ...tokens,
    ...comments.filter(({ type, value }) => type === 'Block' && ANNOTATION.test(value)),
  ].toSorted((a, b) => a.start - b.start || a.end - b.end);
  const isTemplateText = (piece?: Token | Comment): boolean =>
    typeof piece?.type === 'object' && /template/i.test(piece.type.label);

  // A module's bounds move to the start of the next token.
  const bounds = chunk.modules.flatMap(({ start, end }) => [start, end]);
  const moved: number[] = [];
  let code = '';
  for (const [index, piece] of pieces.entries()) {
    const gap = chunk.code.slice(pieces[index - 1]?.end ?? 0, piece.start);
    if (!isTemplateText(piece) && !isTemplateText(pieces[index - 1])) code += spacing(LINE_BREAK.test(gap), gap === '');
    while (bounds[moved.length] <= piece.start) moved.push(code.length);
    code += chunk.code.slice(piece.start, piece.end);
  }
  return {
    ...chunk,
    code,
    modules: chunk.modules.map(({ id }, index) => ({ id, start: moved[2 * index], end: moved[2 * index + 1] })),
  };
}

/** The same tokens in the same modules, with other whitespace and comments. */
export const respell = ({ format, chunks }: Bundle, spacing: Spacing): Bundle => ({
  format,
  chunks: chunks.map((chunk) => respellChunk(chunk, format, spacing)),
});

/** The tokens of a text, a statement or member to a line, so that a difference is easy to read. */
export function canonical(code: string, format: string): string {
  const tokens: Token[] = [];
  parse(code, { ...parseOptions, sourceType: sourceTypeOf(format), onToken: tokens });
  return tokens.map(({ start, end }) => code.slice(start, end).replace(/^[;{}]$/, '$&\n')).join(' ');
}
