import path from 'node:path';
import type { Pattern } from './options.ts';
import { fileOf } from './source/sources.ts';

/** Patterns are tried on a module's id and on its path: absolute, from `root`, and from the working folder, as is usual with Rollup. */
export function matchModules(patterns: readonly Pattern[], root: string): (id: string) => boolean {
  const expressions = patterns.map((pattern) => (typeof pattern === 'string' ? fromGlob(pattern) : pattern));
  const answers = new Map<string, boolean>();
  return (id) => {
    let answer = answers.get(id);
    if (answer === undefined) {
      const file = fileOf(id);
      const bases = path.isAbsolute(file) ? [root, process.cwd()] : [];
      const spellings = [id, file, ...bases.map((base) => path.relative(base, file).replaceAll('\\', '/'))];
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
    // Routers name files `[id].ts`, so brackets too stand for themselves.
    return escape(part);
  });
}
