import type { Cut } from './annotations.ts';
import { TokenReader } from './extents.ts';
import { tokenize } from './tokens.ts';

export const RUNTIME = 'enum-shake/runtime';

export interface NameofCalls {
  readonly cuts: Cut[];
  /** The calls whose argument does not end in a name. */
  readonly invalid: { readonly call: string; readonly line: number }[];
}

// This runs on the source as written: TypeScript's compilers turn `Level.Low` into `0`.
//   nameof(cart.total)  =>  'total'
export function findNameofCalls(source: string): NameofCalls {
  const found: NameofCalls = { cuts: [], invalid: [] };
  if (!source.includes(RUNTIME)) return found;
  const reader = new TokenReader(source, tokenize(source));
  const callees = importedCallees(reader);
  for (let at = 0; at < reader.tokens.length; at++) {
    const callee = callees.find((parts) => parts.every((part, index) => reader.text(at + index) === part));
    const isMember = reader.text(at - 1) === '.' && reader.text(at - 2) !== '.';
    if (!callee || isMember || reader.text(at - 1) === 'function' || reader.text(at + callee.length) !== '(') continue;
    const opening = at + callee.length;
    const closing = reader.skip(opening);
    const isMethod =
      reader.text(closing + 1) === '{' &&
      !source.slice(reader.endOf(closing), reader.tokens[closing + 1].start).includes('\n');
    if (closing >= reader.tokens.length || isMethod) continue;
    const range = { start: reader.tokens[at].start, end: reader.endOf(closing) };
    const name = lastName(reader, opening, closing);
    if (name === undefined) found.invalid.push({ call: source.slice(range.start, range.end), line: reader.lineOf(at) });
    else found.cuts.push({ ...range, text: `'${name}'` });
    at = closing;
  }
  return found;
}

/** The tokens by which the module calls `nameof`: its local name, or `namespace`, `.`, `nameof`. */
function importedCallees(reader: TokenReader): string[][] {
  return reader.tokens.flatMap(({ kind, text }, at): string[][] => {
    if (kind !== 'literal' || text !== RUNTIME || reader.text(at - 1) !== 'from') return [];
    if (reader.text(at - 2) !== '}')
      return reader.text(at - 5) === 'import' ? [[reader.text(at - 2), '.', 'nameof']] : [];
    const opening = reader.enclosing(at - 2);
    if (reader.text(opening - 1) !== 'import') return [];
    const specifiers = Array.from({ length: at - 2 - opening }, (_, index) => opening + index);
    return specifiers
      .filter((index) => reader.text(index) === 'nameof' && reader.text(index - 1) !== 'as')
      .map((index) => [reader.text(reader.text(index + 1) === 'as' ? index + 2 : index)]);
  });
}

/** For a name, or a chain of members, calls and indices that ends in one. */
function lastName(reader: TokenReader, opening: number, closing: number): string | undefined {
  let last = closing - 1;
  while (/^[,!]$/.test(reader.text(last))) last--;
  if (
    last === opening ||
    !reader.isWord(last) ||
    (/^(?:this|null|true|false)$/.test(reader.text(last)) && last === opening + 1)
  )
    return undefined;
  for (let at = opening + 1; at <= last; at = reader.skip(at) + 1) {
    const text = reader.text(at);
    const fits = reader.isWord(at)
      ? at === opening + 1 || reader.text(at - 1) === '.'
      : text === '?'
        ? reader.text(at + 1) === '.'
        : /^[([]$/.test(text) || (/^[.!]$/.test(text) && at > opening + 1);
    if (!fits) return undefined;
  }
  return reader.text(last);
}
