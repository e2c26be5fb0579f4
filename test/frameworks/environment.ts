import path from 'node:path';
import { userEnv } from '../support/shell.ts';

/** For the frameworks' commands. None of them may report to its makers or look for an update. */
export const env = {
  ...userEnv,
  PATH: [path.join(import.meta.dirname, 'node_modules/.bin'), path.dirname(process.execPath), process.env.PATH].join(
    path.delimiter,
  ),
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NUXT_TELEMETRY_DISABLED: '1',
  NUXT_IGNORE_UPDATE_CHECK: '1',
};
