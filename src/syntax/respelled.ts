import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Chunk } from './bindings.ts';

export interface Respelled {
  /** The chunks that run before the importer. */
  readonly eager: readonly Chunk[];
  readonly lazy: readonly Chunk[];
}

/** The last part of a script's path, at the end of a string. */
const QUOTED_FILE = /(?<=[/'"`])[^/'"`\s]+\.[cm]?js(?=['"`?#])/g;

/**
 * The chunks that the host knows `importer` to load, in a way that its text does not show.
 *   "./entry.js"  =>  "#entry"        import("./lazy.js")  =>  load("./lazy.js")
 */
export function findRespelled(
  importer: Chunk,
  isModule: boolean,
  chunkNamed: (fileName: string) => Chunk | undefined,
): Respelled {
  const { fileName, code, imports = [], dynamicImports = [] } = importer.source;
  const others = (names: readonly string[]): Chunk[] =>
    names.flatMap((name) => chunkNamed(name) ?? []).filter((chunk) => chunk !== importer);
  const [eager, lazy] = [others(imports), others(dynamicImports)];
  if (eager.length + lazy.length === 0) return { eager, lazy };

  const isRelative = (specifier: string): boolean => specifier.startsWith('.');
  const spelled = (specifiers: readonly string[]): Set<Chunk> =>
    new Set(others(specifiers.filter(isRelative).map((specifier) => posix.join(posix.dirname(fileName), specifier))));
  const declared = importer.ast.body.flatMap((node) =>
    'source' in node && node.source ? String(node.source.value) : [],
  );
  const lazySpecifiers = importer.lazyImports.map(({ specifier }) => specifier);
  const spelledLazily = spelled(lazySpecifiers);
  // A `require()` counts as lazy wherever it stands.
  const spelledEagerly = isModule ? spelled(declared) : spelledLazily;

  // Of two imports of one chunk, only one may be respelled. It leaves the file's name in some other string, or an alias that the host has not heard of.
  const unexplained = new Map<string, number>();
  const count = (name: string, step: number): unknown => unexplained.set(name, (unexplained.get(name) ?? 0) + step);
  for (const [name] of code.matchAll(QUOTED_FILE)) count(name, 1);
  for (const specifier of [...declared, ...lazySpecifiers].filter(isRelative)) count(posix.basename(specifier), -1);
  const isMentioned = ({ source }: Chunk): boolean => (unexplained.get(posix.basename(source.fileName)) ?? 0) > 0;
  const hasAlias = declared.some(
    (specifier) => !isRelative(specifier) && !isBuiltin(specifier) && !imports.includes(specifier),
  );

  return {
    eager: eager.filter((chunk) => !spelledEagerly.has(chunk) || isMentioned(chunk) || hasAlias),
    lazy: lazy.filter((chunk) => !spelledLazily.has(chunk) || isMentioned(chunk)),
  };
}
