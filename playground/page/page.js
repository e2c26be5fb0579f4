/** @import { Row } from '../tools/board.js' */
/** @typedef {keyof import('../tools/sizes.js').Sizes} Encoding */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const chooser = /** @type {HTMLSelectElement} */ (byId('encoding'));

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/**
 * Changes only what differs. An element that was replaced would lose a click that has begun on it, the focus, and the selected text.
 * @param {Node} parent
 * @param {readonly Node[]} children
 */
function show(parent, children) {
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.appendChild(child);
    else if (!(old instanceof Element && child instanceof Element && old.tagName === child.tagName)) {
      if (!old.isEqualNode(child)) old.replaceWith(child);
    } else if (!old.isEqualNode(child)) {
      for (const name of old.getAttributeNames()) if (!child.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of child.attributes) old.setAttribute(name, value);
      show(old, [...child.childNodes]);
    }
  });
  while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

const count = (/** @type {number} */ bytes) => bytes.toLocaleString('en-US');
const percent = (/** @type {number} */ share) => `${(100 * share).toFixed(1)}%`;

/** @type {(row: Row, encoding: Encoding) => number | undefined} */
const savingOf = ({ result }, encoding) => result && 1 - result.shaken[encoding] / (result.plain[encoding] || 1);

/** @type {(row: Row) => Node | string} */
const nameOf = ({ app, result }) => (result ? element('a', { href: `reports/${encodeURIComponent(app)}` }, app) : app);

/** @type {(rows: readonly Row[], encoding: Encoding) => void} */
function drawChart(rows, encoding) {
  const bars = rows
    .filter(({ result }) => result)
    .map((row) => ({ row, saving: savingOf(row, encoding) ?? 0 }))
    .toSorted((left, right) => right.saving - left.saving);
  const longest = Math.max(0.01, ...bars.map(({ saving }) => saving));
  show(
    byId('chart'),
    bars.flatMap(({ row, saving }) => [
      element('span', {}, nameOf(row)),
      element(
        'span',
        { class: 'track' },
        element('span', { class: 'bar', style: `--share: ${Math.max(0, saving) / longest}` }),
        percent(saving),
      ),
    ]),
  );
}

/** @type {(rows: readonly Row[], encoding: Encoding) => void} */
function drawTable(rows, encoding) {
  show(
    byId('rows'),
    rows.map((row) => {
      const { result, previous, state } = row;
      const figures = result
        ? [count(result.plain[encoding]), count(result.shaken[encoding]), percent(savingOf(row, encoding) ?? 0)]
        : ['', '', ''];
      const step = result && previous && result.shaken[encoding] - previous[encoding];
      const news = state !== 'done' ? state : step === undefined ? '' : `${step > 0 ? '+' : ''}${count(step)} B`;
      return element(
        'tr',
        { class: state },
        element('th', { scope: 'row' }, nameOf(row)),
        ...[...figures, news].map((text) => element('td', {}, text)),
      );
    }),
  );
}

/** @type {(rows: readonly Row[], pluginError: string | undefined) => void} */
function drawProblems(rows, pluginError) {
  const errors = [
    ...(pluginError ? [`The plugin: ${pluginError}`] : []),
    ...rows.flatMap(({ app, error }) => (error ? `${app}: ${error}` : [])),
  ];
  const warnings = rows.flatMap(({ app, error, result }) =>
    error ? [] : (result?.warnings ?? []).map((text) => `${app}: ${text}`),
  );
  // A fault in the plugin shows as a warning, beside sizes that mean nothing.
  const isFault = (/** @type {string} */ text) => text.includes('enum-shake has a bug');
  show(
    byId('problems'),
    [...errors, ...warnings.filter(isFault)].map((text) => element('pre', {}, text)),
  );
  show(
    byId('warnings'),
    warnings.filter((text) => !isFault(text)).map((text) => element('pre', {}, text)),
  );
}

/** @type {(rows: readonly Row[]) => void} */
function drawTour(rows) {
  const listings = rows.flatMap(({ result }) => result?.listings ?? []);
  show(
    byId('tour'),
    listings.map(({ name, lines }) => {
      const shown = lines.map(({ text, isDropped }) => {
        const indent = Math.max(0, text.search(/\S/));
        const code = element(
          isDropped ? 'del' : 'span',
          { class: text.startsWith('//', indent) ? 'quiet' : '' },
          text.slice(indent),
        );
        return element('span', { class: 'line', style: `--indent: ${indent}ch` }, code, '\n');
      });
      return element('figure', {}, element('figcaption', {}, name), element('pre', {}, ...shown));
    }),
  );
}

/** @type {Row[]} */
let latest = [];

function draw() {
  const encoding = /** @type {Encoding} */ (chooser.value);
  drawChart(latest, encoding);
  drawTable(latest, encoding);
  drawTour(latest);
  const building = latest.filter(({ state }) => state === 'building').map(({ app }) => app);
  byId('status').textContent = building.length > 0 ? `Building ${building.join(', ')}…` : 'Watching for edits';
}

chooser.addEventListener('change', draw);
const events = new EventSource('events');
events.addEventListener(
  'error',
  () => (byId('status').textContent = 'The server is gone. Start it again with npm run dev.'),
);
events.addEventListener('message', ({ data }) => {
  const { rows, pluginError } = JSON.parse(data);
  latest = rows;
  drawProblems(rows, pluginError);
  draw();
});
