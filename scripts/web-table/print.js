import { append } from './takes.js';

const list = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;

// Most names share their entry with many others, so each entry is written once, with its names.
function grouped(entries) {
  const names = new Map();
  for (const [name, entry] of entries) append(names, JSON.stringify(entry), name);
  return [...names].map(([entry, group]) => [group.join(' '), JSON.parse(entry)]);
}

/** The text of src/platform/web-data.ts. JSON in a string loads faster than a literal, and only when asked for. */
export function printTable({ takes, maps }) {
  const sections = [['takes', takes], ...Object.entries(maps).map(([key, entries]) => [key, grouped(entries)])];
  const json = sections.map(([key, rows]) => `"${key}":${list(rows)}`).join(',\n');
  return `// Generated from @webref/idl by \`npm run web-table\`. Do not edit.\nexport const webData: string = \`{\n${json}\n}\`;\n`;
}
