import path from 'node:path';
import type { Pattern } from './options.ts';
import { fileOf } from './source/sources.ts';

/** A RegExp is tried on a module's id. A glob names files or folders, from `root` unless it is absolute or starts with `**`. */
export function matchModules(patterns: readonly Pattern[], root: string): (id: string) => boolean {
  const expressions = patterns.map((pattern) => (typeof pattern === 'string' ? fromGlob(pattern) : pattern));
  const answers = new Map<string, boolean>();
  return (id) => {
    let answer = answers.get(id);
    if (answer === undefined) {
      const file = fileOf(id);
      const spellings = [id, file, path.isAbsolute(file) ? path.relative(root, file).replaceAll('\\', '/') : file];
      // Unlike `test`, `search` ignores the state that a `g` flag keeps.
      answer = expressions.some((expression) => spellings.some((spelling) => spelling.search(expression) >= 0));
      answers.set(id, answer);
    }
    return answer;
  };
}

const GLOB_PART = /\*\*\/|\*\*|\{[^{}]*\}|[^]/g;

function fromGlob(glob: string): RegExp {
  const tidy = glob.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '');
  return new RegExp(`^${translate(tidy)}(?:/|$)`);
}

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function translate(glob: string): string {
  return glob.replace(GLOB_PART, (part) => {
    if (part === '**/') return '(?:.*/)?';
    if (part === '**') return '.*';
    if (part === '*') return '[^/]*';
    if (part === '?') return '[^/]';
    if (part.length > 1) return `(?:${part.slice(1, -1).split(',').map(translate).join('|')})`;
    // Routers name files `[id].ts`, so brackets stand for themselves.
    return escape(part);
  });
}
