import { codePlaces, replacements } from './judgements.js';
import { named, parseType, unionOf, words } from './types.js';

const trustedType = /"Trusted(HTML|Script|ScriptURL|Type)"/;

/** Applies judgements.js to the type of each place, and notices judgements that no longer name one. */
export function createJudge() {
  const replaced = new Map();
  for (const [text, places] of Object.entries(replacements)) {
    const type = parseType(text.replace(/Family<(\w+)>/, 'FamilyOf$1'));
    for (const place of words(places)) replaced.set(place, type);
  }
  const code = new Set(words(codePlaces));
  const unused = new Set([...replaced.keys(), ...code]);

  function find(table, place) {
    const key = [place, place.replace(/^\w+\./, '*.')].find((candidate) => table.has(candidate));
    unused.delete(key);
    return key;
  }

  return {
    typeAt(place, declared) {
      const type = replaced.get(find(replaced, place)) ?? declared;
      const text = JSON.stringify(type);
      const runs = find(code, place) || (trustedType.test(text) && /String"/.test(text));
      return runs ? unionOf(type, named('Code')) : type;
    },
    assertAllUsed() {
      if (unused.size > 0) throw new Error(`judgements.js names places that the IDL lacks: ${[...unused].join(' ')}`);
    },
  };
}
