import type { Place } from './syntax/bundle.ts';

export type NamesMode = 'pin' | 'warn' | 'error' | 'minify' | 'off' | 'trace';

/** `/** @keepNames *\/` or `/** @minifyNames *\/`. */
export type NameMark = 'keep' | 'minify';

/** A member that was marked `@debugOnly`, and cut from its module before bundling. */
export interface DebugMember {
  /** Empty if the class or literal has no name. */
  readonly owner: string;
  readonly name: string;
  readonly holder: 'prototype' | 'class' | 'literal';
  readonly line: number;
}

/** What the comments in one module ask for. */
export interface Annotations {
  /** By the name of a class, function or enum. */
  readonly marks: ReadonlyMap<string, NameMark>;
  readonly debugMembers: readonly DebugMember[];
}

export interface NameSettings {
  readonly mode: NamesMode;
  /** By module id, for the modules that have any. */
  readonly annotations: ReadonlyMap<string, Annotations>;
  /** How the source spells what the chunk declares at `place`. */
  readonly sourceName: (spelled: string, place: Place) => string;
  /** `file:line`. `word` is what stands there, if that is known. */
  readonly showPlace: (place: Place, word?: string) => string;
}

/** For chunks whose sources are not at hand. */
export const defaultNameSettings: NameSettings = {
  mode: 'pin',
  annotations: new Map(),
  sourceName: (spelled) => spelled.replace(/(?<=.)\$\d+$/, ''),
  showPlace: ({ chunk, offset }) => `${chunk.fileName}:${chunk.code.slice(0, offset).split('\n').length}`,
};
