import { webData } from './web-data.ts';
import type { Attribute, Operation, Takes, WebTable } from './web-types.ts';

/** Each entry once, after the space-separated names that share it. */
type Groups<Entry> = readonly (readonly [names: string, entry: Entry])[];

interface StoredTable {
  readonly takes: readonly Takes[];
  readonly operations: Groups<Operation>;
  readonly attributes: Groups<Attribute>;
  readonly interfaces: Groups<Operation | null>;
  readonly globalOperations: Groups<Operation>;
  readonly globalAttributes: Groups<Attribute>;
}

let cached: WebTable | undefined;

/** What the web platform does with the values that it is given, and what it gives back. */
export function webTable(): WebTable {
  return (cached ??= load());
}

function load(): WebTable {
  const stored: StoredTable = JSON.parse(webData);
  return {
    takes: stored.takes,
    operations: byName(stored.operations),
    attributes: byName(stored.attributes),
    interfaces: byName(stored.interfaces.map(([names, entry]) => [names, entry ?? undefined])),
    globalOperations: byName(stored.globalOperations),
    globalAttributes: byName(stored.globalAttributes),
  };
}

function byName<Entry>(groups: Groups<Entry>): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const [names, entry] of groups) {
    for (const name of names.split(' ')) entries.set(name, entry);
  }
  return entries;
}
