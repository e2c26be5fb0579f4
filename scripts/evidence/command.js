// What the commands that compare plain and shaken code share.
import { UsageError } from '../../playground/tools/apps.js';
import { importBuilt } from '../../playground/tools/built.js';
import { buildPlugin } from '../../playground/tools/setup.js';
import { ALL_OPAQUE, budgetsCutBy } from './limits.js';

export { UsageError };
export { runCommand } from '../../playground/tools/command.js';

export function wholeNumber(text, least = 0) {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`Expected a whole number from ${least} up, but got "${text}".`);
}

/** Builds the plugin, and loads what these commands need of it. */
export async function loadAnalysis() {
  buildPlugin();
  const [{ shake }, { defaultLimits }, { createPlugin }] = await Promise.all(
    ['shake.js', 'policy/limits.js', 'plugin/plugin.js'].map(importBuilt),
  );
  return { shake, defaultLimits, createPlugin };
}

export const settingFlags = {
  strict: { type: 'boolean', default: false },
  trap: { type: 'boolean' },
  opaque: { type: 'boolean' },
  cut: { type: 'string' },
};

export const SETTING_USAGE = `  --strict    Shake with \`strict: true\`.
  --trap      Shake with \`mode: 'trap'\`.
  --opaque    Make every package opaque from the start.
  --cut SEED  Let each budget run out at a random point, which depends on this number and the test's name.`;

/** Text that comes without modules is dealt out to two packages, so that a cut may leave a part of it followed. */
const STRIPE = 400;

/** Gives the setting for the test of a name. */
export function settingsOf({ strict, trap, opaque, cut }) {
  if (opaque && cut !== undefined) throw new UsageError('Give --opaque or --cut, not both.');
  const seed = cut === undefined ? undefined : wholeNumber(cut);
  const limitsFor = (name) => (opaque ? ALL_OPAQUE : seed === undefined ? {} : budgetsCutBy(`${seed} ${name}`));
  return (name) => ({
    mode: trap ? 'trap' : 'remove',
    strict,
    limits: limitsFor(name),
    stripe: seed === undefined ? undefined : STRIPE,
  });
}
