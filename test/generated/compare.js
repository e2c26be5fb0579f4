// Runs a program plain and shaken.
import { shakeFiles } from '../../scripts/evidence/shake-files.js';

/** Far above what these programs need, so that an analysis without end fails before memory does. */
const STEPS = 5_000_000;

export const variants = [
  { name: 'default', mode: 'remove', strict: false },
  { name: 'trap', mode: 'trap', strict: false },
  // Small programs never reach the crowding that large apps live in, unless the limit is lowered.
  { name: 'limit 1', mode: 'remove', strict: false, limits: { valuesPerCell: 1 } },
  { name: 'strict, limit 1', mode: 'remove', strict: true, limits: { valuesPerCell: 1 } },
  { name: 'strict, limit 2', mode: 'remove', strict: true, limits: { valuesPerCell: 2 } },
  // Nor do they take the steps after which values join the mixture.
  { name: 'in haste', mode: 'remove', strict: false, limits: { valuesPerCell: 1, patience: 0 } },
  // In an app, mixed values also reach packages that are not in haste.
  { name: 'partly in haste', mode: 'remove', strict: false, stripe: 150, limits: { valuesPerCell: 1, hastyPackages: ['even'] } },
];

const withoutRemark = (line) => line?.split(' // ')[0];

/** How deep a recursion gets depends on the size of its frames. */
const isComparable = (lines) => !lines.some((line) => /^hangs$|RangeError|^uncaught SyntaxError/.test(line));

function differenceOf(expected, actual) {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    if (withoutRemark(expected[index]) === withoutRemark(actual[index])) continue;
    const kind = actual.find((line) => line.startsWith('uncaught SyntaxError'))?.replace(/\d+/g, '') ?? 'differs';
    return { kind, detail: `line ${index + 1} is ${JSON.stringify(actual[index] ?? null)}, not ${JSON.stringify(expected[index] ?? null)}` };
  }
  return undefined;
}

/** Stops at the first variant with a `fault`. Faults of one `kind` may have one cause. */
export async function compare(analysis, runner, program, chosen = variants) {
  const expected = await runner.run(program);
  const result = { expected, isSkipped: !isComparable(expected), isEdited: false, fault: undefined };
  if (result.isSkipped) return result;
  const plain = JSON.stringify(program.files);
  const seen = new Set([plain]);
  for (const variant of chosen) {
    let files;
    try {
      files = shakeFiles(analysis, program, { ...variant, strict: variant.strict || program.needsStrict, limits: { steps: STEPS, ...variant.limits } });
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
