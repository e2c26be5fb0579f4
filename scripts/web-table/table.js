// Merges the declarations of each name into one entry of the table.
import { sortMembers } from './members.js';
import { lineage } from './model.js';
import { addPrefixedNames } from './prefixes.js';
import { resultOf } from './results.js';
import { append, byName, byPosition, createTakes, mergeAlike } from './takes.js';
import { named, unionOf } from './types.js';

function mergeOperation(signatures, toTakes, toResult) {
  if (signatures.length === 0) return null;
  const rests = signatures.flatMap(({ rest }) => rest ?? []);
  return {
    parameters: byPosition(signatures).map(toTakes),
    ...(rests.length > 0 && { rest: toTakes(rests) }),
    result: toResult(signatures.map(({ result }) => result)),
  };
}

function mergeAttribute(declarations, toTakes, toResult) {
  const written = declarations.flatMap((declaration) => declaration.written ?? []);
  return {
    result: toResult(declarations.map(({ type }) => type)),
    ...(written.length > 0 && { takes: toTakes(written) }),
  };
}

function mergeAll(maps, toTakes, toResult) {
  const mergeMap = ([key, map]) => {
    const merge = /attributes/i.test(key) ? mergeAttribute : mergeOperation;
    return [key, [...map].toSorted(byName).map(([name, all]) => [name, merge(all, toTakes, toResult)])];
  };
  return Object.fromEntries(Object.entries(maps).map(mergeMap));
}

/** The `takes` list, and each map as a list of `[name, entry]`. */
export function buildTable(model) {
  const maps = sortMembers(model);
  addPrefixedNames(maps);
  const returned = new Set();
  const toResult = (types) =>
    resultOf(model, types, (dictionary) => lineage(model, dictionary).forEach((each) => returned.add(each)));
  const { entries, indexOf } = createTakes(model, toResult);

  // A first pass finds every entry of `takes`, and the dictionaries that reach the program.
  mergeAll(maps, indexOf, toResult);
  for (const dictionary of returned) {
    for (const { name, type, optional } of dictionary.attributes) {
      append(maps.attributes, name, { type: optional ? unionOf(type, named('undefined')) : type });
      // This may add to `returned`, which the loop then reaches.
      toResult([type]);
    }
  }

  const { takes, numbers } = mergeAlike(entries);
  return { takes, maps: mergeAll(maps, (types) => numbers[indexOf(types)], toResult) };
}
