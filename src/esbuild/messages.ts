import type { Message } from '../message.ts';

export const nameofUnreplaced = (file: string): Message => ({
  code: 'NAMEOF',
  text: `${file} imports nameof, but comes from stdin or from another plugin, so its calls cannot be replaced and would throw. Use a string there, or list enumShake() before a plugin that has nothing to do for this file.`,
});

export const debugOnlyUncut = (file: string): Message => ({
  code: 'DEBUG_ONLY',
  text: `@debugOnly in ${file} has no effect, since another plugin loads that file. Its members stay if they are used.`,
});

export const overwritesInput = (file: string): Message => ({
  code: 'OVERWRITE',
  text: `Refusing to overwrite the input file ${file}. Choose another output path, or set "allowOverwrite".`,
});
