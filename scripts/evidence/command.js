// What the commands that compare plain and shaken code share.
import { UsageError } from '../../playground/tools/apps.js';
import { importBuilt } from '../../playground/tools/built.js';
import { buildPlugin } from '../../playground/tools/setup.js';

export { UsageError };
export { runCommand } from '../../playground/tools/command.js';

export function wholeNumber(text, least = 0) {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`Expected a whole number from ${least} up, but got "${text}".`);
}

/** Builds the plugin, and loads what these commands need of it. */
export async function loadAnalysis() {
  buildPlugin();
  const [{ shake }, { defaultLimits }, { createPlugin }] = await Promise.all(['shake.js', 'policy/limits.js', 'plugin/plugin.js'].map(importBuilt));
  return { shake, defaultLimits, createPlugin };
}

export const settingFlags = { strict: { type: 'boolean', default: false }, trap: { type: 'boolean' }, limit: { type: 'string' }, haste: { type: 'boolean' } };

export const SETTING_USAGE = `  --strict    Shake with \`strict: true\`.
  --trap      Shake with \`mode: 'trap'\`.
  --limit N   Crowd a cell that holds more than N values.
  --haste     Make haste from the start, so that such a cell joins the mixture.`;

export const settingOf = ({ strict, trap, limit, haste }) => ({
  mode: trap ? 'trap' : 'remove',
  strict,
  limits: { ...(limit !== undefined && { valuesPerCell: wholeNumber(limit, 1) }), ...(haste && { patience: 0 }) },
});
