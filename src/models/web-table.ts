import { webData } from './web-data.ts';
import type { Attribute, GroupTable, Interface, Operation, Takes, WebTable } from './web-types.ts';

/** Each entry once, after the space-separated names that share it. */
type Rows<Entry> = readonly (readonly [names: string, entry: Entry])[];

interface StoredGroup extends Omit<GroupTable, 'operations' | 'attributes'> {
  readonly operations: Rows<Operation>;
  readonly attributes: Rows<Attribute>;
}

interface StoredTable {
  readonly takes: readonly Takes[];
  readonly groups: readonly StoredGroup[];
  readonly interfaces: Rows<Interface>;
  readonly globalOperations: Rows<Operation>;
  readonly globalAttributes: Rows<Attribute>;
}

let cached: WebTable | undefined;

/** What the web platform does with the values that it is given, and what it gives back. */
export function webTable(): WebTable {
  return (cached ??= load());
}

function load(): WebTable {
  const stored: StoredTable = JSON.parse(webData);
  const groups = stored.groups.map((group) => ({ ...group, operations: byName(group.operations), attributes: byName(group.attributes) }));
  return {
    takes: stored.takes,
    groups,
    names: new Set(groups.flatMap(({ operations, attributes }) => [...operations.keys(), ...attributes.keys()])),
    interfaces: byName(stored.interfaces),
    globalOperations: byName(stored.globalOperations),
    globalAttributes: byName(stored.globalAttributes),
  };
}

function byName<Entry>(rows: Rows<Entry>): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const [names, entry] of rows) {
    for (const name of names.split(' ')) entries.set(name, entry);
  }
  return entries;
}
