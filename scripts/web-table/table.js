// Merges the declarations of each name into one entry of the table.
import { groupOf } from './groups.js';
import { sortMembers } from './members.js';
import { lineage } from './model.js';
import { addPrefixedNames } from './prefixes.js';
import { resultOf } from './results.js';
import { append, byName, byPosition, createTakes, mergeAlike } from './takes.js';
import { Gives, named, unionOf } from './types.js';

function mergeOperation(signatures, toTakes, toResult) {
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
    ...(declarations.some(({ converts }) => converts) && { converts: true }),
  };
}

const plainBits = Gives.undefined | Gives.null | Gives.boolean | Gives.number | Gives.string | Gives.bigint | Gives.buffer;

// A key that is not known is taken to name none of the few members that give values of the program or of other scripts.
function plain({ gives, groups, array, promise }) {
  return { gives: gives & plainBits, groups, array: array && plain(array), promise: promise && plain(promise) };
}

function mergeAll(maps, toTakes, toResult) {
  const mergeMap = (map, merge) => [...map].toSorted(byName).map(([name, all]) => [name, merge(all, toTakes, toResult)]);
  const mergeInterface = ({ group, constructors }) => ({
    group,
    ...(constructors.length > 0 && { construct: mergeOperation(constructors, toTakes, toResult) }),
  });
  const mergeGroup = ({ ancestors, operations, attributes }) => {
    const declarations = [...attributes.values()].flat();
    const own = [...(attributes.get('@@element') ?? []), ...declarations.filter(({ isField }) => isField)];
    return {
      ancestors,
      anyAttribute: { ...plain(toResult(declarations.map(({ type }) => type))), promise: undefined },
      ownAttribute: plain(toResult(own.map(({ type }) => type))),
      anyResult: plain(toResult([...operations.values()].flat().map(({ result }) => result))),
      operations: mergeMap(operations, mergeOperation),
      attributes: mergeMap(attributes, mergeAttribute),
    };
  };
  return {
    groups: Object.values(maps.groups).map(mergeGroup),
    interfaces: mergeMap(maps.interfaces, mergeInterface),
    globalOperations: mergeMap(maps.globalOperations, mergeOperation),
    globalAttributes: mergeMap(maps.globalAttributes, mergeAttribute),
  };
}

/** The `takes` list, and each map as a list of `[name, entry]`. */
export function buildTable(model) {
  const maps = sortMembers(model);
  const { groups, ...globalMaps } = maps;
  addPrefixedNames([...Object.values(globalMaps), ...Object.values(groups).flatMap(({ operations, attributes }) => [operations, attributes])]);
  const returned = new Set();
  const toResult = (types) =>
    resultOf(model, types, (dictionary) => lineage(model, dictionary).forEach((each) => returned.add(each)));
  const { entries, indexOf } = createTakes(model, toResult);

  // A first pass finds every entry of `takes`, and the dictionaries that reach the program.
  mergeAll(maps, indexOf, toResult);
  for (const dictionary of returned) {
    for (const { name, type, optional } of dictionary.attributes) {
      const field = { type: optional ? unionOf(type, named('undefined')) : type, isField: true };
      append(groups[groupOf(model, dictionary)].attributes, name, field);
      // This may add to `returned`, which the loop then reaches.
      toResult([type]);
    }
  }

  const { takes, numbers } = mergeAlike(entries);
  return { takes, maps: mergeAll(maps, (types) => numbers[indexOf(types)], toResult) };
}
