// From types to what the platform does with an argument. Dictionaries can contain themselves, so the
// entries form a graph: one per set of types, made on demand, and merged at the end where they act alike.
import { lineage } from './model.js';
import { callbackOf } from './results.js';
import { alternatives, basicTypes } from './types.js';

// `calls` has no rest parameter, so a variadic callback gets its rest type this many times.
const restPositions = 8;

export const byName = ([a], [b]) => (a < b ? -1 : 1);

export function append(lists, key, item) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key).push(item);
}

/** For each position, the types that any of the signatures has there. */
export function byPosition(signatures, extra = 0) {
  const length = Math.max(...signatures.map(({ parameters, rest }) => parameters.length + (rest ? extra : 0)));
  return Array.from({ length }, (_, at) => signatures.flatMap(({ parameters, rest }) => parameters[at] ?? rest ?? []));
}

function gatherUses(model, types) {
  const uses = { flags: new Set(), members: new Map(), inner: new Map(), signatures: [] };
  for (const type of types) {
    const container = model.containers.get(type.name);
    if (basicTypes.has(type.name)) {
      for (const flag of basicTypes.get(type.name).flags ?? []) uses.flags.add(flag);
    } else if (type.generic === 'record') {
      append(uses.inner, 'record', type.of[1]);
    } else if (type.generic) {
      append(uses.inner, type.generic === 'Promise' ? 'awaits' : 'elements', type.of[0]);
      if (type.generic === 'async_sequence') uses.flags.add('isAsync');
    } else if (callbackOf(model, type)) {
      uses.signatures.push(callbackOf(model, type));
    } else if (container.kind === 'dictionary') {
      const fields = lineage(model, container).flatMap(({ attributes }) => attributes);
      for (const field of fields) append(uses.members, field.name, field.type);
    } else if (container.kind === 'callback interface') {
      const [callback] = container.operations;
      uses.signatures.push(callback);
      append(uses.members, callback.name, { callback });
    }
  }
  return uses;
}

export function createTakes(model, toResult) {
  const entries = [];
  const indices = new Map();

  function indexOf(types) {
    const found = alternatives(model, types);
    const key = [...found.keys()].toSorted().join();
    if (indices.has(key)) return indices.get(key);
    const entry = {};
    const index = entries.push(entry) - 1;
    indices.set(key, index);

    const { flags, members, inner, signatures } = gatherUses(model, found.values());
    for (const flag of [...flags].toSorted()) entry[flag] = true;
    for (const [use, innerTypes] of [...inner].toSorted(byName)) entry[use] = indexOf(innerTypes);
    if (members.size > 0) {
      entry.members = Object.fromEntries([...members].toSorted(byName).map(([name, of]) => [name, indexOf(of)]));
    }
    if (signatures.length > 0) {
      const parameters = byPosition(signatures, restPositions).map(toResult);
      entry.calls = { parameters, result: indexOf(signatures.map(({ result }) => result)) };
    }
    return index;
  }

  indexOf([]);
  return { entries, indexOf };
}

function renumbered(entry, numbers) {
  const copy = { ...entry };
  for (const use of ['elements', 'record', 'awaits']) if (use in entry) copy[use] = numbers[entry[use]];
  if (entry.calls) copy.calls = { ...entry.calls, result: numbers[entry.calls.result] };
  if (entry.members) {
    copy.members = Object.fromEntries(Object.entries(entry.members).map(([name, index]) => [name, numbers[index]]));
  }
  return copy;
}

/** Merges entries that act alike, by splitting one class of all of them until no class splits further. */
export function mergeAlike(entries) {
  let numbers = entries.map(() => 0);
  for (let count = 1; ; ) {
    const previous = numbers;
    const classes = new Map();
    numbers = entries.map((entry) => {
      const key = JSON.stringify(renumbered(entry, previous));
      if (!classes.has(key)) classes.set(key, classes.size);
      return classes.get(key);
    });
    if (classes.size === count) return { takes: [...classes.keys()].map((key) => JSON.parse(key)), numbers };
    count = classes.size;
  }
}
