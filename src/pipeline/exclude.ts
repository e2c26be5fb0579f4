import path from 'node:path';
import picomatch from 'picomatch';
import { installedPackageOf } from '../syntax/bundle.ts';
import type { Pattern } from './options.ts';
import { fileOf } from '../source/sources.ts';

/**
 * Patterns are tried on a module's id and on its path: absolute, from `root`, and from the working folder, as is usual with Rollup.
 * A string may also be the name of the module's package.
 */
export function matchModules(patterns: readonly Pattern[], root: string): (id: string) => boolean {
  const matchers = patterns.map(toMatcher);
  const isInPackage = matchPackages(patterns.filter((pattern) => typeof pattern === 'string'));
  const answers = new Map<string, boolean>();
  return (id) => {
    let answer = answers.get(id);
    if (answer === undefined) {
      const file = fileOf(id);
      const bases = path.isAbsolute(file) ? [root, process.cwd()] : [];
      const spellings = [id, file, ...bases.map((base) => path.relative(base, file).replaceAll('\\', '/'))];
      answer = isInPackage(file) || matchers.some((matches) => spellings.some((spelling) => matches(spelling)));
      answers.set(id, answer);
    }
    return answer;
  };
}

/** Whether a module lies in one of these installed packages. `'@scope/*'` names all of a scope, and `true` all there are. */
export function matchPackages(names: true | readonly string[]): (id: string) => boolean {
  return (id) => {
    const name = installedPackageOf(id);
    return !!name && (names === true || names.includes(name) || names.includes(name.replace(/\/.*/, '/*')));
  };
}

function toMatcher(pattern: Pattern): (spelling: string) => boolean {
  // Unlike `test`, `search` ignores the state that a `g` flag keeps.
  if (typeof pattern !== 'string') return (spelling) => spelling.search(pattern) >= 0;
  // Routers name files `[id].ts` and folders `(shop)`, so only `*`, `?` and braces are special.
  const glob = pattern
    .replaceAll('\\', '/')
    .replace(/\/$/, '')
    .replace(/[[\]()|+"]/g, '\\$&');
  // picomatch would read `**.ts` as `*.ts`, and the modules further down would be edited.
  const deep = glob.replace(/(?<=^|\/)\*\*(?=[^/])/g, '**/*');
  return picomatch([deep, `${deep}/**`], { dot: true, fastpaths: false });
}
