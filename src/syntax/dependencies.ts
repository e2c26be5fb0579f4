import { spelledKey } from './ast.ts';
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

/** Which packages know of each other, and which words each has. Both are worked out when first asked for. */
export class Dependencies {
  private readonly chunks: readonly Chunk[];
  private readonly resolve: (importer: Chunk, specifier: string) => Chunk | undefined;
  private readonly bySpan = new Map<ModuleSpan | undefined, string>();
  private imports: Map<string, Set<string | undefined>> | undefined = undefined;

  private words: Map<string, Set<string>> | undefined = undefined;

  constructor(chunks: readonly Chunk[], resolve: Dependencies['resolve']) {
    this.chunks = chunks;
    this.resolve = resolve;
  }

  /** Whether one of two packages imports the other. The app may import any. */
  areAdjacent(first: string, second: string): boolean {
    if (first === second || first === APP || second === APP) return true;
    const imports = (this.imports ??= this.findImports());
    const mayImport = (from: string, to: string): boolean =>
      !!imports.get(from)?.has(to) || !!imports.get(from)?.has(undefined);
    return mayImport(first, second) || mayImport(second, first);
  }

  /** Whether a package, or one adjacent to it, has this word in a string or as a key. */
  isSpelledNear(word: string, owner: string): boolean {
    return [...((this.words ??= this.findWords()).get(word) ?? [])].some((speller) => this.areAdjacent(speller, owner));
  }

  private findWords(): Map<string, Set<string>> {
    const words = new Map<string, Set<string>>();
    for (const chunk of this.chunks)
      for (const node of chunk.texts)
        for (const word of spelledKey(node, false)?.match(/[\w$]+/g) ?? [])
          words.set(word, (words.get(word) ?? new Set<string>()).add(this.at(chunk, node.start)));
    return words;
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
