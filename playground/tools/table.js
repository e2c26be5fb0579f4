/**
 * Lays out rows as text, the first column flush left and the others flush right. The first row is the heading.
 * @param {readonly (readonly string[])[]} rows
 */
export function formatTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const [heading, ...body] = rows;
  return [heading, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) =>
      row
        .map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** @param {number} value */
export const formatCount = (value) => (Math.round(value) || 0).toLocaleString('en-US');

/** @param {number} value */
export const formatSigned = (value) => (Math.round(value) > 0 ? '+' : '') + formatCount(value);

/** @param {number} share */
export const formatPercent = (share) => `${(100 * share).toFixed(1)}%`;
