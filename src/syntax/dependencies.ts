import type * as ast from 'acorn';
import { nameOf, spelledKey } from './ast.ts';
import { Binding, External, type Chunk } from './bindings.ts';
import { installedPackageOf, moduleAt, type ModuleSpan } from './bundle.ts';

/** The name of the app's own code, as a package. */
export const APP = '';

/**
 * The packages of one scope are mostly one library, and pass their objects to each other.
 * The helpers of bundlers and plugins have ids that start with a null character.
 */
export const packageNameOf = (id = ''): string =>
  installedPackageOf(id)?.split('/')[0] ?? (id.startsWith('\0') ? '\0' : APP);

type PackagesByText = Map<string, Set<string>>;

/** Which packages know of each other, and which words each has. Both are worked out when first asked for. */
export class Dependencies {
  private readonly chunks: readonly Chunk[];
  private readonly resolve: (importer: Chunk, specifier: string) => Chunk | undefined;
  private readonly bySpan = new Map<ModuleSpan | undefined, string>();
  private imports: Map<string, Set<string | undefined>> | undefined = undefined;

  private words: PackagesByText | undefined = undefined;
  private values: PackagesByText | undefined = undefined;

  constructor(chunks: readonly Chunk[], resolve: Dependencies['resolve']) {
    this.chunks = chunks;
    this.resolve = resolve;
  }

  /** Whether one package is the other, or imports it. The app may import any. */
  mayUse(user: string, used: string): boolean {
    if (user === used || user === APP) return true;
    const imported = (this.imports ??= this.findImports()).get(user);
    return !!imported && (imported.has(used) || imported.has(undefined));
  }

  areAdjacent(first: string, second: string): boolean {
    return first === APP || second === APP || this.mayUse(first, second) || this.mayUse(second, first);
  }

  /** Whether a package, or one adjacent to it, has this word in a string or as a key. */
  isSpelledNear(word: string, owner: string): boolean {
    this.words ??= this.index(
      ({ texts }) => texts,
      (node) => spelledKey(node, false)?.match(/[\w$]+/g) ?? [],
    );
    return [...(this.words.get(word) ?? [])].some((speller) => this.areAdjacent(speller, owner));
  }

  /** The packages that have a name such as `Math` or `Array.prototype` as a value. */
  namersOf(name: string): string[] {
    this.values ??= this.index(
      ({ namedValues }) => namedValues,
      (node) => [
        node.type === 'MemberExpression' && nameOf(node) === 'prototype'
          ? `${nameOf(node.object)}.prototype`
          : nameOf(node)!,
      ],
    );
    return [...(this.values.get(name) ?? [])];
  }

  private index(
    nodesOf: (chunk: Chunk) => readonly ast.AnyNode[],
    textsOf: (node: ast.AnyNode) => readonly string[],
  ): PackagesByText {
    const index: PackagesByText = new Map();
    for (const chunk of this.chunks)
      for (const node of nodesOf(chunk))
        for (const text of textsOf(node))
          index.set(text, (index.get(text) ?? new Set<string>()).add(this.at(chunk, node.start)));
    return index;
  }

  /** `undefined` stands for a package that the text does not tell. */
  private findImports(): Map<string, Set<string | undefined>> {
    const imports = new Map<string, Set<string | undefined>>();
    const note = (from: string, to: string | undefined): unknown =>
      imports.get(from)?.add(to) ?? imports.set(from, new Set([to]));
    for (const chunk of this.chunks) {
      for (const binding of chunk.topVariables) {
        const target = binding.target ?? binding;
        if (target instanceof External) continue;
        const home = target instanceof Binding ? this.homeOf(target) : undefined;
        for (const { start } of binding.references) note(this.at(chunk, start), home);
      }
      for (const { specifier, offset } of chunk.lazyImports) {
        const modules = this.resolve(chunk, specifier)?.source.modules;
        // A chunk without modules only passes on the exports of others.
        if (modules?.length === 0) note(this.at(chunk, offset), undefined);
        for (const { id } of modules ?? []) note(this.at(chunk, offset), packageNameOf(id));
      }
    }
    return imports;
  }

  /** A variable between the modules is the bundler's way to another chunk. */
  private homeOf({ scope, definition, declaredAt }: Binding): string | undefined {
    const { chunk } = scope.routine;
    const offset = definition?.start ?? declaredAt - 1;
    return moduleAt({ chunk: chunk.source, offset }) && this.at(chunk, offset);
  }

  private at({ source }: Chunk, offset: number): string {
    const span = moduleAt({ chunk: source, offset });
    if (!this.bySpan.has(span)) this.bySpan.set(span, packageNameOf(span?.id));
    return this.bySpan.get(span)!;
  }
}
