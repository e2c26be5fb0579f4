import MagicString from 'magic-string';
import type { SourceMapInput, TransformPluginContext } from 'rollup';
import type { DebugMember } from '../name-settings.ts';
import * as messages from '../names/messages.ts';
import { findDebugMembers } from './source/annotations.ts';
import { findNameofCalls } from './source/nameof.ts';
import { fileOf, showFile } from './source/sources.ts';

export interface Prepared {
  /** Missing when the source stays as it is. */
  readonly edit?: { readonly code: string; readonly map: SourceMapInput };
  readonly debugMembers: readonly DebugMember[];
}

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$|^[^.]*$/;

export const isScript = (id: string): boolean =>
  !/[?&]type=style/.test(id) && (SCRIPT.test(id) || SCRIPT.test(fileOf(id)));

/** The edits that come before any compiler: `nameof` calls, and in a build the members marked `@debugOnly`. */
export function prepareSource(
  context: Pick<TransformPluginContext, 'warn' | 'error'>,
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
    edit: { code: magic.toString(), map: magic.generateMap({ hires: 'boundary' }) as SourceMapInput },
    debugMembers: debug.members,
  };
}
