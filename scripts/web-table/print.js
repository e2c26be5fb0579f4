import { append } from './takes.js';

const list = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;

// Most names share their entry with many others, so each entry is written once, with its names.
function grouped(entries) {
  const names = new Map();
  for (const [name, entry] of entries) append(names, JSON.stringify(entry), name);
  return [...names].map(([entry, group]) => [group.join(' '), JSON.parse(entry)]);
}

/** The text of src/models/web-data.ts. JSON in a string loads faster than a literal, and only when asked for. */
export function printTable({ takes, maps: { groups, ...globalMaps } }) {
  const section = ([key, entries]) => `"${key}":${list(grouped(entries))}`;
  const printGroup = ({ operations, attributes, ...summary }) =>
    `{${[JSON.stringify(summary).slice(1, -1), ...Object.entries({ operations, attributes }).map(section)].join(',\n')}}`;
  const sections = [`"takes":${list(takes)}`, `"groups":[\n${groups.map(printGroup).join(',\n')}\n]`, ...Object.entries(globalMaps).map(section)];
  const json = sections.join(',\n');
  return `// Generated from @webref/idl by \`npm run web-table\`. Do not edit.\nexport const webData: string = \`{\n${json}\n}\`;\n`;
}
