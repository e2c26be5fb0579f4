import { createHash } from 'node:crypto';
import type { MappedCode, Script } from './script.ts';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** Eight characters, as esbuild writes them. They differ on file systems that ignore case too. */
export function hashOf(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return Array.from(hash.digest().subarray(0, 8), (byte) => BASE32[byte % BASE32.length]).join('');
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The source of a RegExp that matches each of `texts`, and nothing if there are none. */
export const anyOf = (texts: Iterable<string>): string => `(?:${Array.from(texts, escapeRegExp).join('|') || '[]'})`;

/**
 * A new hash for each hashed part whose scripts are edited, or name a part that changes. `mentions` finds those parts in code.
 * Imports may form a cycle, so a hash covers all the code that a script leads to, with the old names still in it.
 */
export function rehash(
  scripts: readonly Script[],
  edited: ReadonlyMap<Script, MappedCode>,
  mentions: RegExp,
): Map<string, string> {
  const parts = new Map<string, { digests: string[]; names: Set<string>; isEdited: boolean }>();
  for (const script of scripts) {
    if (script.hashedPart === undefined) continue;
    const part = parts.get(script.hashedPart) ?? { digests: [], names: new Set(), isEdited: false };
    parts.set(script.hashedPart, part);
    const { code } = edited.get(script) ?? script;
    part.digests.push(hashOf([script.hashedPart, code, script.inlineMap ?? '']));
    part.isEdited ||= edited.has(script);
    for (const name of code.match(mentions) ?? []) part.names.add(name);
  }
  const hashes = new Map<string, string>();
  for (const start of parts.keys()) {
    const reached = new Set([start]);
    for (const name of reached) for (const next of parts.get(name)?.names ?? []) reached.add(next);
    const covered = [...reached].flatMap((name) => parts.get(name) ?? []);
    if (covered.some(({ isEdited }) => isEdited)) hashes.set(start, hashOf(covered.flatMap(({ digests }) => digests)));
  }
  return hashes;
}
