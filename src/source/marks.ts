import { indexAt } from '../syntax/lists.ts';
import { tokenize, type Token } from './tokens.ts';

export const KEEP_TAG = '@keep';

/** What one `@keep` comment stands before. */
interface Mark {
  /** The names that its owner may go by. Empty when they cannot be told. */
  readonly owners: readonly string[];
  /** The member's name, or every word in a marked declaration. */
  readonly names: ReadonlySet<string>;
  readonly coversOwner: boolean;
  readonly coversComputedKeys: boolean;
}

const MODIFIER =
  /^(?:export|default|declare|abstract|public|protected|private|override|static|readonly|accessor|async|get|set|const|\*)$/;
const DECLARES = /^(?:class|enum|namespace|function|const|let|var)$/;

/** The `@keep` comments of one module. Where it is unclear which member is meant, all that could be are kept. */
export class Marks {
  readonly #marks: Mark[] = [];
  readonly #declared = new Set<string>();

  constructor(source: string) {
    const tokens = tokenize(source);
    tokens.forEach((token, at) => {
      if (DECLARES.test(token.text) && tokens[at + 1]?.kind === 'word') this.#declared.add(tokens[at + 1].text);
    });
    for (const { index } of source.matchAll(/@keep(?![\w-])/g)) {
      const opening = source.lastIndexOf('/*', index);
      const closing = source.indexOf('*/', opening + 2);
      if (opening < 0 || closing < index || tokens.length === 0) continue;
      const before = indexAt(tokens.length, (at) => tokens[at].start, closing);
      const first = tokens[before].start > closing ? before : before + 1;
      if (first < tokens.length) this.#marks.push(readMark(tokens, first));
    }
  }

  /** `owners` are the source names of the member's owner. */
  cover(owners: readonly string[], name: string, hasComputedKey: boolean): boolean {
    const isDeclaredHere = owners.some((owner) => this.#declared.has(owner));
    return this.#marks.some((mark) => {
      const isSameOwner = owners.some((owner) => mark.owners.includes(owner));
      if (isSameOwner && mark.coversOwner) return true;
      if (!isSameOwner && isDeclaredHere && mark.owners.length > 0) return false;
      return mark.names.has(name) || mark.names.has(`#${name}`) || (hasComputedKey && mark.coversComputedKeys);
    });
  }
}

function readMark(tokens: readonly Token[], first: number): Mark {
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const startsName = (index: number): boolean => tokens[index]?.kind !== 'sign' || /^[[*@]$/.test(textAt(index));
  let at = first;
  for (;;) {
    if (textAt(at) === '@') {
      do at += 2;
      while (textAt(at) === '.');
      if (textAt(at) === '(') at = closingOf(tokens, at) + 1;
    } else if (MODIFIER.test(textAt(at)) && startsName(at + 1) && (textAt(at) !== 'const' || textAt(at + 1) === 'enum'))
      at++;
    else break;
  }

  const isDefaultExport = textAt(first) === 'export' && textAt(first + 1) === 'default';
  if (
    isDefaultExport ||
    (DECLARES.test(textAt(at)) && startsName(at + 1)) ||
    (textAt(at) === 'class' && textAt(at + 1) === '{')
  ) {
    return readDeclaration(tokens, at);
  }

  // Cart.prototype.total = …
  const start = at;
  while (textAt(at + 1) === '.') at += 2;
  const isComputed = textAt(at) === '[' || textAt(at + 1) === '[';
  const key = textAt(at) === '[' ? at + 1 : isComputed ? at + 2 : at;
  return {
    owners: at > start || key > at + 1 ? [] : enclosingOwners(tokens, first),
    names: new Set([textAt(key)]),
    coversOwner: false,
    coversComputedKeys: isComputed,
  };
}

function readDeclaration(tokens: readonly Token[], first: number): Mark {
  // The body is the first pair of braces that ends the statement; the others are types or arguments.
  let opening = first;
  let end = first;
  for (; end < tokens.length && tokens[end].text !== ';'; end++) {
    if (tokens[end].text !== '{') continue;
    if (tokens[opening].text !== '{') opening = end;
    end = closingOf(tokens, end);
    if (!/^(?:[,>=|&{)]|as|satisfies|extends|implements)$/.test(tokens[end + 1]?.text ?? '')) break;
  }
  const body = tokens.slice(opening, end);
  const header = tokens.slice(first, Math.max(opening, first + 2));
  const isAnonymous = !DECLARES.test(header[0]?.text) || /^(?:\{|extends)$/.test(header[1]?.text);
  return {
    owners: isAnonymous ? [] : namesIn(header),
    names: new Set(body.map(({ text }) => text)),
    coversOwner: true,
    coversComputedKeys: body.some(({ text }) => text === '['),
  };
}

/** The names of the class, enum or object literal in whose braces a member stands. */
function enclosingOwners(tokens: readonly Token[], member: number): string[] {
  let opening = member - 1;
  for (let depth = 0; opening >= 0; opening--) {
    if (tokens[opening].text === '}') depth++;
    else if (tokens[opening].text === '{' && depth-- === 0) break;
  }
  let first = opening;
  while (first > 0 && !/^[;{}]$/.test(tokens[first - 1].text)) first--;
  const header = opening < 0 ? [] : tokens.slice(first, opening);
  const isOwner = header.at(-1)?.text === '=' || header.some(({ text }) => text === 'class' || text === 'enum');
  return isOwner ? namesIn(header) : [];
}

// `const Cart = class Basket extends Base` => const, Cart, class, Basket
function namesIn(header: readonly Token[]): string[] {
  return header.filter(({ kind }, at) => kind === 'word' && header[at - 1]?.text !== 'extends').map(({ text }) => text);
}

function closingOf(tokens: readonly Token[], opening: number): number {
  const open = tokens[opening].text;
  const close = open === '(' ? ')' : '}';
  let at = opening;
  for (let depth = 0; at < tokens.length; at++) {
    if (tokens[at].text === open) depth++;
    else if (tokens[at].text === close && --depth === 0) break;
  }
  return at;
}
