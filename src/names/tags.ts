import { createHash } from 'node:crypto';

export const TAG_PREFIX = 'minified:';

// No capitals: `localeCompare` would put them among the small letters, and `<` ahead of them.
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS_AND_LETTERS = `0123456789${LETTERS}`;
const STAMP_LENGTH = 4;

export interface Tags {
  /** What all tags of one output start with: `minified:`, then a stamp that tells them from those of other outputs and builds. */
  readonly prefix: string;
  /** The rest of each name's tag, in the order in which the names were given. */
  readonly endings: readonly string[];
}

/**
 * Tags of one length that sort as the names do. Each entry gets its own, also where two are spelled alike.
 * `withoutDigits` is for tags that reach `localeCompare`, which may be asked to read digits as numbers.
 */
export function assignTags(names: readonly string[], withoutDigits: boolean): Tags {
  const alphabet = withoutDigits ? LETTERS : DIGITS_AND_LETTERS;
  let width = 1;
  while (alphabet.length ** width < names.length) width++;
  const order = names
    .map((_, index) => index)
    .sort((left, right) => (names[left] < names[right] ? -1 : names[left] > names[right] ? 1 : 0));
  const endings = Array.from(names, () => '');
  order.forEach((index, rank) => (endings[index] = spell(rank, width, alphabet)));
  const digest = createHash('sha256')
    .update(JSON.stringify([alphabet, order.map((index) => names[index])]))
    .digest();
  return { prefix: TAG_PREFIX + spell(digest.readUInt32BE(), STAMP_LENGTH, DIGITS_AND_LETTERS), endings };
}

function spell(number: number, width: number, alphabet: string): string {
  const base = alphabet.length;
  return Array.from(
    { length: width },
    (_, place) => alphabet[Math.floor(number / base ** (width - 1 - place)) % base],
  ).join('');
}
