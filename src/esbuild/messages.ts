import type { Message } from '../message.ts';
import { show } from '../report/messages.ts';

export const nameofUnreplaced = (file: string): Message => ({
  code: 'NAMEOF',
  text: `${file} imports nameof, but comes from stdin or from another plugin, so its calls cannot be replaced and would throw. Use a string there, or list enumShake() before a plugin that has nothing to do for this file.`,
});

export const debugOnlyUncut = (file: string): Message => ({
  code: 'DEBUG_ONLY',
  text: `@debugOnly in ${file} has no effect, since another plugin loads that file. Its members stay if they are used.`,
});

export const loadedAhead = (file: string, plugin: string): Message => ({
  code: 'PLUGIN_ORDER',
  text: `enum-shake has loaded ${file}, to replace nameof or cut @debugOnly, so the later plugin ${show(plugin)} was not asked to. List enumShake() after the plugins that load files.`,
});

export const renamedAfter = (plugin: string): Message => ({
  code: 'PLUGIN_ORDER',
  text: `An entry has got a new hash after the plugin ${show(plugin)} saw its old name. List enumShake() before the plugins that use the output.`,
});

export const movedAway = (file: string): Message => ({
  code: 'PLUGIN_ORDER',
  text: `The build is left unedited: an earlier plugin has moved or deleted ${file}. List enumShake() before the plugins that use the output.`,
});

export const overwritesInput = (file: string): Message => ({
  code: 'OVERWRITE',
  text: `Refusing to overwrite the input file ${file}. Choose another output path, or set "allowOverwrite".`,
});
