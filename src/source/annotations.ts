import type { DebugMember, NameMark } from '../name-settings.ts';
import { indexAt } from '../syntax/lists.ts';
import { TokenReader } from './extents.ts';
import { tokenize } from './tokens.ts';

export const DEBUG_TAG = '@debugOnly';
export const NAME_TAGS = /@(keep|minify)Names(?![\w-])/;

/** A stretch of source, and what takes its place. */
export interface Cut {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The block comments that hold a tag, each with the token that it stands before. */
function findTags(reader: TokenReader, tag: RegExp): { match: RegExpExecArray; start: number; first: number }[] {
  const { source, tokens } = reader;
  return [...source.matchAll(new RegExp(tag, 'g'))].flatMap((match) => {
    const start = source.lastIndexOf('/*', match.index);
    const end = source.indexOf('*/', start + 2) + 2;
    if (start < 0 || end < match.index || tokens.length === 0 || !/[\s*]/.test(source[match.index - 1])) return [];
    const before = indexAt(tokens.length, (at) => tokens[at].start, start);
    const first = tokens[before].start > start ? before : before + 1;
    // Anything but blanks and comments up to the next token is the rest of a string.
    const isComment =
      first < tokens.length &&
      tokens[first].start >= end &&
      source
        .slice(end, tokens[first].start)
        .replace(/\/\/.*|\/\*[^]*?\*\//g, '')
        .trim() === '';
    const isInLineComment = /\/\/.*$/.test(source.slice(first > 0 ? reader.endOf(first - 1) : 0, start));
    return isComment && !isInLineComment ? { match, start, first } : [];
  });
}

/** By the name of the class, enum or function that each `@keepNames` or `@minifyNames` stands before. */
export function readNameMarks(source: string): Map<string, NameMark> {
  const marks = new Map<string, NameMark>();
  if (!NAME_TAGS.test(source)) return marks;
  const reader = new TokenReader(source, tokenize(source));
  for (const { match, first } of findTags(reader, NAME_TAGS)) {
    let at = reader.skipDecorators(first);
    const mark = (name: string): unknown => marks.get(name) === 'keep' || marks.set(name, match[1] as NameMark);
    while (/^(?:export|default|declare|abstract|async|const|let|var|class|enum|function|\*)$/.test(reader.text(at)))
      at = reader.skipDecorators(at + 1);
    if (reader.isWord(at) && reader.text(at) !== 'extends') mark(reader.text(at));
    else mark(variableBefore(reader, first) || 'default');
    // `const Shown = class Hidden {}` is named Hidden.
    if (reader.text(at + 1) === '=' && /^(?:class|function)$/.test(reader.text(at + 2)) && reader.isWord(at + 3))
      mark(reader.text(at + 3));
  }
  return marks;
}

export interface DebugCuts {
  readonly members: DebugMember[];
  readonly cuts: Cut[];
  /** The lines of the tags that stand before no member of a class or object literal. */
  readonly misplaced: number[];
}

export function findDebugMembers(source: string): DebugCuts {
  const found: DebugCuts = { members: [], cuts: [], misplaced: [] };
  if (!source.includes(DEBUG_TAG)) return found;
  const reader = new TokenReader(source, tokenize(source));
  const classes = classesByBody(reader);
  /** The private members, by the index of their cut. */
  const declarations = new Map<number, { name: string; isStatic: boolean }>();
  for (const { start, first } of findTags(reader, new RegExp(`${DEBUG_TAG}(?![\\w-])`))) {
    if (start < (found.cuts.at(-1)?.end ?? 0)) continue;
    const opening = reader.enclosing(first);
    const isInClass = classes.has(opening);
    const isInLiteral =
      reader.text(opening) === '{' &&
      /^(?:[=(,:[?|&]|return|default)$/.test(reader.text(opening - 1)) &&
      /^[{,]$/.test(reader.text(first - 1));
    const from = isInClass ? withDecorators(reader, first) : first;
    const member = isInClass || isInLiteral ? reader.member(from, isInClass) : undefined;
    if (!member || member.last >= reader.tokens.length || (isInClass && member.name === 'constructor')) {
      found.misplaced.push(reader.lineOf(first));
      continue;
    }
    const { name, modifiers, last } = member;
    const isStatic = modifiers.includes('static');
    const holder = !isInClass ? 'literal' : isStatic ? 'class' : 'prototype';
    if (name !== undefined)
      found.members.push({
        owner: classes.get(opening) ?? variableBefore(reader, opening),
        name,
        holder,
        line: reader.lineOf(first),
      });
    const isPrivate = !!name?.startsWith('#');
    if (isPrivate && modifiers.some((modifier) => modifier === 'get' || modifier === 'set')) continue;
    if (isPrivate) declarations.set(found.cuts.length, { name: name!, isStatic });
    found.cuts.push({
      start: Math.min(start, reader.tokens[from].start),
      end: reader.endOf(last),
      text: isInClass ? ';' : '',
    });
  }
  // Dead code may still name a private member, and would not parse without its declaration.
  const isCut = (offset: number): boolean => found.cuts.some(({ start, end }) => start <= offset && offset < end);
  for (const [index, { name, isStatic }] of declarations) {
    if (reader.tokens.some(({ text, start }) => text === name && !isCut(start)))
      found.cuts[index] = { ...found.cuts[index], text: `;${isStatic ? 'static ' : ''}${name};` };
  }
  return found;
}

/** The name of each class, by the index of its body's `{`. */
function classesByBody(reader: TokenReader): Map<number, string> {
  const classes = new Map<number, string>();
  reader.tokens.forEach((_, at) => {
    if (
      reader.text(at) !== 'class' ||
      reader.text(at - 1) === '.' ||
      !(reader.isWord(at + 1) || /^[{<]$/.test(reader.text(at + 1)))
    )
      return;
    const isNamed = reader.isWord(at + 1) && !/^(?:extends|implements)$/.test(reader.text(at + 1));
    classes.set(reader.bodyAfter(at), isNamed ? reader.text(at + 1) : variableBefore(reader, at));
  });
  classes.delete(-1);
  return classes;
}

/** The `cart` of `const cart: Cart = …`, for the token after the `=`. */
function variableBefore(reader: TokenReader, value: number): string {
  if (reader.text(value - 1) !== '=') return '';
  for (let at = value - 2; at > 0 && !/^[;={}]$/.test(reader.text(at)); at--) {
    if (/^(?:const|let|var)$/.test(reader.text(at - 1)) && reader.text(at + 1) === ':') return reader.text(at);
  }
  return reader.isWord(value - 2) && reader.text(value - 3) !== '.' ? reader.text(value - 2) : '';
}

/** A comment may stand between a member and its decorators, which would pass to the next member. */
function withDecorators(reader: TokenReader, first: number): number {
  for (;;) {
    let at = reader.text(first - 1) === ')' ? reader.enclosing(first - 1) - 1 : first - 1;
    while (reader.text(at - 1) === '.') at -= 2;
    if (reader.text(at - 1) !== '@') return first;
    first = at - 1;
  }
}
