import type { EnumShakeOptions } from './pipeline/options.ts';
import { createPlugin } from './plugin/plugin.ts';

export type { EnumShakeOptions };

// The result is typed by shape, so that it fits the plugin list of every host, whichever of them is installed.
/** A Rollup, Rolldown or Vite plugin that drops the members and enum names which nothing in the bundle can use. */
export function enumShake(options?: EnumShakeOptions): { name: string } {
  return createPlugin(options);
}

export default enumShake;
