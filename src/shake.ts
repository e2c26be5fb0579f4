import type MagicString from 'magic-string';
import type { Bundle } from './program/bundle.ts';
import type { Settings } from './settings.ts';

export interface Shaken {
  /** By file name, for the chunks that changed. */
  readonly edits: ReadonlyMap<string, MagicString>;
  /** File names of the chunks that no remaining code imports. */
  readonly orphanedChunks: readonly string[];
  readonly droppedMembers: number;
  readonly droppedEnumNames: number;
}

/** Throws `GiveUp` when the bundle cannot be parsed or analysed. */
export function shake(_bundle: Bundle, _settings: Settings): Shaken {
  return { edits: new Map(), orphanedChunks: [], droppedMembers: 0, droppedEnumNames: 0 };
}
