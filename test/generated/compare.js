// Runs a program plain and shaken.
import { ALL_OPAQUE, budgetsCutBy, onlyOpaque, shuffledBy } from '../../scripts/evidence/limits.js';
import { shakeFiles } from '../../scripts/evidence/shake-files.js';

/** The settings that a program is shaken with. `stripe` deals its text out to two packages, so that values cross between followed and opaque code. */
export const variantsFor = (seed) => [
  { name: 'default' },
  { name: 'trap', mode: 'trap' },
  { name: 'strict, shuffled', strict: true, limits: () => shuffledBy(seed) },
  { name: 'opaque', limits: () => ALL_OPAQUE },
  { name: 'strict, opaque', strict: true, limits: () => ALL_OPAQUE },
  { name: 'partly opaque', stripe: 150, limits: () => onlyOpaque(seed % 2 ? 'odd' : 'even') },
  { name: 'budgets cut', limits: () => budgetsCutBy(seed) },
  {
    name: 'budgets cut by stripes, shuffled',
    stripe: 150,
    limits: () => ({ ...budgetsCutBy(seed), ...shuffledBy(seed) }),
  },
  { name: 'strict, budgets cut', strict: true, limits: () => budgetsCutBy(-seed) },
];

const withoutRemark = (line) => line?.split(' // ')[0];

/** How deep a recursion gets depends on the size of its frames. */
const isComparable = (lines) => !lines.some((line) => /^hangs$|RangeError|^uncaught SyntaxError/.test(line));

function differenceOf(expected, actual) {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    if (withoutRemark(expected[index]) === withoutRemark(actual[index])) continue;
    const kind = actual.find((line) => line.startsWith('uncaught SyntaxError'))?.replace(/\d+/g, '') ?? 'differs';
    return {
      kind,
      detail: `line ${index + 1} is ${JSON.stringify(actual[index] ?? null)}, not ${JSON.stringify(expected[index] ?? null)}`,
    };
  }
  return undefined;
}

/** Stops at the first variant with a `fault`. Faults of one `kind` may have one cause. */
export async function compare(analysis, runner, program, variants) {
  const expected = await runner.run(program);
  const result = { expected, isSkipped: !isComparable(expected), isEdited: false, fault: undefined };
  if (result.isSkipped) return result;
  const plain = JSON.stringify(program.files);
  const seen = new Set([plain]);
  for (const variant of variants) {
    let files;
    try {
      files = shakeFiles(analysis, program, { ...variant, limits: variant.limits?.() });
    } catch (error) {
      const kind = `throws ${String(error.message).replace(/\d+|".*"/g, '…')}`;
      return { ...result, fault: { variant, kind, detail: String(error.stack).split('\n').slice(0, 4).join('\n') } };
    }
    const text = JSON.stringify(files);
    if (variant.name === 'default') result.isEdited = text !== plain;
    if (seen.has(text)) continue;
    seen.add(text);
    const difference = differenceOf(expected, await runner.run({ format: program.format, files }));
    if (difference) return { ...result, fault: { variant, ...difference, files } };
  }
  return result;
}
