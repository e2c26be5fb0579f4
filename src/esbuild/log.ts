import type { BuildOptions, BuildResult, Message as EsbuildMessage } from 'esbuild';
import type { Message } from '../message.ts';
import type { Log } from '../pipeline/deliver.ts';

export const toEsbuild = ({ code, text }: Message): EsbuildMessage => ({
  id: code,
  pluginName: 'enum-shake',
  text,
  location: null,
  notes: [],
  detail: undefined,
});

/** esbuild has no messages below a warning, and `build()` does not print the warnings that `onEnd` returns. */
export function logOf({ logLevel = 'info' }: BuildOptions, result: BuildResult): Log {
  const showsWarnings = logLevel !== 'error' && logLevel !== 'silent';
  return {
    info({ text }) {
      if (showsWarnings && logLevel !== 'warning') console.error(`[plugin enum-shake] ${text}`);
    },
    warn(message) {
      result.warnings.push(toEsbuild(message));
      if (showsWarnings) console.error(`▲ [WARNING] ${message.text} [plugin enum-shake]`);
    },
  };
}
