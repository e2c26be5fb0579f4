import { replacements } from './judgements.js';
import { parseType, words } from './types.js';

/** Applies judgements.js to the type of each place, and notices judgements that no longer name one. */
export function createJudge() {
  const replaced = new Map();
  for (const [text, places] of Object.entries(replacements)) {
    const type = parseType(text.replace(/Family<(\w+)>/, 'FamilyOf$1'));
    for (const place of words(places)) replaced.set(place, type);
  }
  const unused = new Set(replaced.keys());

  return {
    typeAt(place, declared) {
      const key = [place, place.replace(/^\w+\./, '*.')].find((candidate) => replaced.has(candidate));
      unused.delete(key);
      return replaced.get(key) ?? declared;
    },
    assertAllUsed() {
      if (unused.size > 0) throw new Error(`judgements.js names places that the IDL lacks: ${[...unused].join(' ')}`);
    },
  };
}
