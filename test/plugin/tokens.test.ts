import { expect, test } from 'vitest';
import { tokenize } from '../../src/source/tokens.ts';

test.each([
  ['nested type arguments', 'let a: Set<Set<T>>= b', 'let a : Set < Set < T > > = b'],
  ['an apostrophe in markup', "<p>Don't {go(a)}</p>", "< p > Don ' t { go ( a ) } < / p >"],
  ['two closing tags in a line', '<b {...a} /><i>{c}</i></p>', '< b { . . . a } / > < i > { c } < / i > < / p >'],
  ['markup in a template', '`a${f({ b: <i>c</i> })} { d`; e', '`a${ f ( { b : < i > c < / i > } ) } { d` ; e'],
  ['a division after an assertion', 'f(a! / 2)', 'f ( a ! / 2 )'],
  ['a RegExp after a condition', 'if (a) /[{]/.test(b)', 'if ( a ) /[{]/ . test ( b )'],
  ['a comment that is never closed', '<p>image/* {a}', '< p > image / * { a }'],
])('%s', (_name, code, expected) => {
  const tokens = tokenize(code);
  expect(tokens.map(({ text }) => text).join(' ')).toBe(expected);
  for (const { text, start } of tokens) expect(code.startsWith(text, start)).toBe(true);
});
