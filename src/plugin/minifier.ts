import type { NormalizedInputOptions, NormalizedOutputOptions } from 'rollup';

/** What Vite and Rolldown add to Rollup's types. */
interface ViteContext {
  readonly environment?: { readonly config: { readonly build: { readonly minify?: unknown } } };
}
interface RolldownOutput {
  readonly minify?: boolean | string | { readonly mangle?: unknown };
}

/** Vite lists its own minifiers whether they run or not. Others minify something else than scripts. */
const MINIFIER = /^(?!vite:|.*(?:source-?map|css|html)).*(?:terser|minif|uglif)/i;

/** Whether the output will be minified, as far as the host shows it. It only decides which sizes are told. */
export function isMinified(context: object, input: NormalizedInputOptions, output: NormalizedOutputOptions): boolean {
  const { minify } = output as RolldownOutput;
  if (
    minify === true ||
    (typeof minify === 'object' && minify.mangle !== false) ||
    (context as ViteContext).environment?.config.build.minify
  )
    return true;
  return [...(input.plugins ?? []), ...(output.plugins ?? [])].some(({ name }) => MINIFIER.test(name));
}
