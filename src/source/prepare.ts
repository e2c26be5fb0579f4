import MagicString, { type SourceMap } from 'magic-string';
import type { DebugMember } from '../name-settings.ts';
import * as messages from '../names/messages.ts';
import { DEBUG_TAG, findDebugMembers, NAME_TAGS } from './annotations.ts';
import { KEEP_TAG } from './marks.ts';
import { findNameofCalls, RUNTIME } from './nameof.ts';
import { fileOf, showFile } from './sources.ts';

export interface Prepared {
  /** Missing when the source stays as it is. */
  readonly edit?: { readonly code: string; readonly map: SourceMap };
  readonly debugMembers: readonly DebugMember[];
}

/** How the host takes a warning or an error about a module. */
export interface SourceLog {
  warn(log: { code: string; message: string }): void;
  error(log: { code: string; message: string }): void;
}

/** The modules that have something to read or replace before the compilers run. */
export const ANNOTATED = new RegExp([KEEP_TAG, NAME_TAGS.source, DEBUG_TAG, RUNTIME].join('|'));

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$|^[^.]*$/;

export const isScript = (id: string): boolean =>
  !/[?&]type=style/.test(id) && (SCRIPT.test(id) || SCRIPT.test(fileOf(id)));

/** The edits that come before any compiler: `nameof` calls, and in a build the members marked `@debugOnly`. */
export function prepareSource(
  context: SourceLog,
  source: string,
  id: string,
  root: string,
  cutsDebugMembers: boolean,
): Prepared {
  if (!isScript(id)) return { debugMembers: [] };
  const place = (line: number): string => `${showFile(root, id)}:${line}`;
  const debug = findDebugMembers(cutsDebugMembers ? source : '');
  const calls = findNameofCalls(source);
  for (const line of debug.misplaced) context.warn(messages.toLog(messages.debugOnlyMisplaced(place(line))));
  for (const { call, line } of calls.invalid) context.error(messages.toLog(messages.nameofInvalid(call, place(line))));

  const cuts = [
    ...debug.cuts,
    ...calls.cuts.filter((call) => !debug.cuts.some(({ start, end }) => start <= call.start && call.end <= end)),
  ];
  if (cuts.length === 0) return { debugMembers: debug.members };
  const magic = new MagicString(source);
  // Lines keep their numbers for the compilers' own messages.
  for (const { start, end, text } of cuts)
    magic.update(start, end, text + source.slice(start, end).replace(/[^\n]/g, ''));
  return {
    edit: { code: magic.toString(), map: magic.generateMap({ hires: 'boundary' }) },
    debugMembers: debug.members,
  };
}
