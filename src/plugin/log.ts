import type { PluginContext } from 'rollup';
import { toLog } from '../names/messages.ts';
import type { Log } from '../pipeline/deliver.ts';
import type { HostConfig } from './config.ts';

export function logOf(context: Pick<PluginContext, 'info' | 'warn'>, { infoLogger, hidesInfo }: HostConfig): Log {
  return {
    info(message) {
      const line = `[plugin enum-shake] ${message.text}`;
      if (infoLogger) infoLogger.info(line);
      else context.info(toLog(message));
      if (hidesInfo) process.stderr.write(`${line}\n`);
    },
    warn: (message) => context.warn(toLog(message)),
  };
}
