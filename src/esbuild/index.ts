import type { Plugin } from 'esbuild';
import type { EnumShakeOptions } from '../pipeline/options.ts';
import { createPlugin } from './plugin.ts';

export type { EnumShakeOptions };

// The result is typed by shape, since a tool such as SST or Wrangler brings a copy of esbuild whose types differ from the project's.
/** An esbuild plugin that drops the members and enum names which nothing in the bundle can use. */
export function enumShake(options?: EnumShakeOptions): { name: string; setup: (build: unknown) => void } {
  return createPlugin(options) as Plugin & { setup: (build: unknown) => void };
}

export default enumShake;
