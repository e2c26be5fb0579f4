// Generates an app with one enum that all pages share, and one more in each of its lazy pages.
import fs from 'node:fs';
import path from 'node:path';
import { planEnums } from './enum-names.js';

/** @import { EnumPlan } from './enum-names.js' */
/** @typedef {{ printNames?: boolean }} EnumAppOptions With `printNames`, the app sorts and prints every name. */

/**
 * @typedef {object} Usage One way in which apps use an enum.
 * @property {(index: number) => string} [initializer]
 * @property {boolean} [isString]
 * @property {boolean} [readsNames]
 * @property {(name: string, reads: string[]) => string} body Code that sets `result`; `reads` holds `Enum.Member` for each member.
 */

/** @type {Usage} */
const switched = {
  body: (name, reads) => `function weight(value: ${name}): number {
  switch (value) {
${reads
  .slice(1)
  .map((read, index) => `    case ${read}: return ${10 * index + 5};`)
  .join('\n')}
    default: return 0;
  }
}
const result = [${reads[0]}, ${reads.at(-1)}].map(weight).join('+');`,
};

/** @type {Usage} */
const compared = {
  body: (_name, reads) => `const rows = [${reads
    .slice(0, 3)
    .map((read, id) => `{ id: ${id}, kind: ${read} }`)
    .join(', ')}];
const result = rows.filter((row) => row.kind !== ${reads[1]}).map((row) => row.id).join('+');`,
};

/** @type {Usage} */
const flags = {
  initializer: (index) => `1 << ${index}`,
  body: (_name, reads) => `const granted = ${reads[0]} | ${reads.at(-1)};
const result = \`\${granted}, \${(granted & ${reads[1]}) !== 0}\`;`,
};

/** @type {Usage} */
const coded = {
  initializer: (index) => `'c${index}'`,
  isString: true,
  body: (_name, reads) => `const result = JSON.stringify({ from: ${reads[0]}, to: ${reads.at(-1)} });`,
};

/** @type {Usage} */
const labelled = {
  readsNames: true,
  body: (name, reads) => `const result = [${reads.join(', ')}].map((value) => ${name}[value]).join(' ');`,
};

/** @param {number} page */
const usageOf = (page) => (page % 20 === 19 ? labelled : [switched, compared, flags, switched, coded][page % 5]);

/**
 * @param {EnumAppOptions} options
 * @returns {{ files: Map<string, string>, readNames: string[], unreadNames: string[] }}
 */
export function generateEnumApp({ printNames = false } = {}) {
  const enums = planEnums();
  const [shared, ...pages] = enums;
  const files = new Map([
    ['index.html', INDEX_HTML],
    ['tsconfig.json', '{}\n'],
    ['common.ts', `export ${declaration(shared, compared)}\n`],
    ['main.ts', mainSource(shared, pages.length, printNames)],
  ]);
  for (const [page, plan] of pages.entries()) {
    // In a module of its own: Vite inlines an enum that is not exported, which would leave nothing to drop.
    files.set(`pages/model-${page}.ts`, `export ${declaration(plan, usageOf(page))}\n`);
    files.set(`pages/page-${page}.ts`, pageSource(plan, page, shared, printNames));
  }
  const read = printNames ? enums : pages.filter((_, page) => usageOf(page).readsNames);
  return {
    files,
    readNames: read.flatMap(({ members }) => members),
    unreadNames: enums.filter((plan) => !read.includes(plan)).flatMap(({ members }) => members),
  };
}

/** @param {string} folder @param {EnumAppOptions} [options] */
export function writeEnumApp(folder, options) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, 'pages'), { recursive: true });
  for (const [file, text] of generateEnumApp(options).files) fs.writeFileSync(path.join(folder, file), text);
}

/** @param {EnumPlan} plan @param {Usage} usage */
function declaration({ name, members }, { initializer }) {
  const lines = members.map((member, index) => `  ${member}${initializer ? ` = ${initializer(index)}` : ''},\n`);
  return `enum ${name} {\n${lines.join('')}}`;
}

/** @param {EnumPlan} plan */
const readsOf = ({ name, members }) => members.map((member) => `${name}.${member}`);

/** @param {EnumPlan} plan @param {Usage} usage */
function printSortedNames(plan, { isString }) {
  const names = isString
    ? `Object.keys(${plan.name})`
    : `[${readsOf(plan).join(', ')}].map((value) => ${plan.name}[value])`;
  return `console.log(${names}.sort().join(' '));\n`;
}

/** @param {EnumPlan} plan @param {number} page @param {EnumPlan} shared @param {boolean} printNames */
function pageSource(plan, page, shared, printNames) {
  const usage = usageOf(page);
  return `import { ${shared.name} } from '../common';
import { ${plan.name} } from './model-${page}';

${usage.body(plan.name, readsOf(plan))}

export function open(current: ${shared.name}): void {
  const marker = current === ${readsOf(shared)[page % shared.members.length]} ? ' (current)' : '';
  console.log(\`page ${page}\${marker}: \${result}\`);
${printNames ? `  ${printSortedNames(plan, usage)}` : ''}}
`;
}

/** @param {EnumPlan} shared @param {number} pageCount @param {boolean} printNames */
function mainSource(shared, pageCount, printNames) {
  return `import { ${shared.name} } from './common';

const routes = [
${Array.from({ length: pageCount }, (_, page) => `  () => import('./pages/page-${page}'),`).join('\n')}
];

async function visitAll(): Promise<void> {
  const pages = await Promise.all(routes.map((load) => load()));
  for (const page of pages) page.open(${readsOf(shared)[1]});
  console.log('DONE');
}

${printNames ? printSortedNames(shared, compared) : ''}visitAll();
`;
}

const INDEX_HTML = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Many enums</title>
  </head>
  <body>
    <script type="module" src="./main.ts"></script>
  </body>
</html>
`;
