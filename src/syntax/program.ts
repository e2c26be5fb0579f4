import { posix } from 'node:path';
import type * as ast from 'acorn';
import { exportedName, forEachDeclared } from './ast.ts';
import { Binding, External, type Chunk, type ImportTarget } from './bindings.ts';
import type { Bundle, Format } from './bundle.ts';
import { Dependencies } from './dependencies.ts';
import { exposeExports, exposeToAddedCode, exposeTopLevel } from './exposure.ts';
import { InitialisationOrder } from './initialisation.ts';
import { parseChunk } from './parse.ts';
import { findRespelled } from './respelled.ts';
import { resolveScopes } from './scopes.ts';
import type { Spellings } from './spellings.ts';

/** All chunks of one output, parsed, with their variables resolved and their imports linked. */
export class Program {
  readonly format: Format;
  readonly chunks: readonly Chunk[];
  readonly spellings: Spellings = {
    definedNames: new Set(),
    enumNames: new Set(),
    usesBigInt: false,
    hearsUncaught: false,
  };
  /** A bare name such as `events` means Node's module. In a page, an import map may give it to anything. */
  readonly isForServer: boolean;
  /** If not, its variables are resolved as if no direct `eval` were ever reached. The analysis checks that. */
  readonly exposesToEval: boolean;
  readonly initialisation = new InitialisationOrder();
  readonly dependencies: Dependencies;
  private readonly publicPath: string | undefined;
  private readonly byFileName: ReadonlyMap<string, Chunk>;

  constructor(bundle: Bundle, exposesToEval = true) {
    this.exposesToEval = exposesToEval;
    this.format = bundle.format;
    this.publicPath = bundle.publicPath;
    this.chunks = bundle.chunks.map((source) => parseChunk(source, bundle.format));
    this.dependencies = new Dependencies(this.chunks, this.resolve.bind(this));
    this.isForServer = !!bundle.isForServer || this.chunks.some(importsFromNode);
    this.byFileName = new Map(this.chunks.map((chunk) => [posix.normalize(chunk.source.fileName), chunk]));
    for (const chunk of this.chunks) resolveScopes(chunk, this);
    for (const chunk of this.chunks) this.link(chunk);
    for (const chunk of this.chunks) this.linkRespelled(chunk);
    for (const chunk of this.chunks) chunk.isInCycle = importsItself(chunk);
    if (this.format === 'iife' || this.format === 'umd') this.chunks.forEach(exposeTopLevel);
    for (const chunk of this.chunks)
      if (chunk.source.addedCode) exposeToAddedCode(chunk, chunk.source.addedCode, this.format);
  }

  /** The chunk that a specifier names, unless it lies outside the bundle. */
  resolve(importer: Chunk, specifier: string): Chunk | undefined {
    const { publicPath } = this;
    if (publicPath && specifier.startsWith(publicPath))
      return this.byFileName.get(posix.join('.', specifier.slice(publicPath.length)));
    if (!specifier.startsWith('.')) return undefined;
    return this.byFileName.get(posix.join(posix.dirname(importer.source.fileName), specifier));
  }

  sourceOf(importer: Chunk, node: { source?: ast.Literal | null }): Chunk | undefined {
    return node.source ? this.resolve(importer, String(node.source.value)) : undefined;
  }

  private link(chunk: Chunk): void {
    for (const { specifier } of chunk.lazyImports) {
      const imported = this.resolve(chunk, specifier);
      if (imported) imported.isImported = true;
    }
    for (const node of chunk.ast.body) {
      if (
        node.type === 'ImportDeclaration' ||
        node.type === 'ExportNamedDeclaration' ||
        node.type === 'ExportAllDeclaration'
      ) {
        const imported = this.sourceOf(chunk, node);
        if (imported) chunk.staticImports.push(Object.assign(imported, { isImported: true }));
      }
      if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) this.targetOf(local.binding!);
    }
    for (const name of this.exportNames(chunk, new Set())) {
      const target = this.findExport(chunk, name, new Set());
      if (target) chunk.exports.set(name, target);
      if (target instanceof Binding) target.isExported = target.isCaptured = true;
    }
  }

  /** To the importer such a chunk is an external, so to the chunk the importer is outside code. */
  private linkRespelled(chunk: Chunk): void {
    const { eager, lazy } = findRespelled(chunk, this.format === 'es', (fileName) =>
      this.byFileName.get(posix.normalize(fileName)),
    );
    for (const imported of [...eager, ...lazy]) exposeExports(imported, 'all');
    // They may still close a cycle.
    if (this.format === 'es') chunk.staticImports.push(...eager);
  }

  private exportNames(chunk: Chunk, visited: Set<Chunk>): string[] {
    if (visited.has(chunk)) return [];
    visited.add(chunk);
    const names = [...this.ownExports(chunk).keys()];
    for (const node of chunk.ast.body) {
      if (node.type !== 'ExportAllDeclaration' || node.exported) continue;
      const source = this.sourceOf(chunk, node);
      if (source) names.push(...this.exportNames(source, visited).filter((name) => name !== 'default'));
      else for (const importer of visited) importer.hasUnknownExports = true;
    }
    return names;
  }

  private readonly ownExportsByChunk = new Map<Chunk, Map<string, () => ImportTarget>>();

  private ownExports(chunk: Chunk): Map<string, () => ImportTarget> {
    let exports = this.ownExportsByChunk.get(chunk);
    if (exports) return exports;
    this.ownExportsByChunk.set(chunk, (exports = new Map()));
    const addLocal = (name: string, binding: Binding): unknown => exports.set(name, () => this.targetOf(binding));
    for (const node of chunk.ast.body) {
      if (node.type === 'ExportDefaultDeclaration') {
        const { declaration } = node;
        const named =
          declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration'
            ? declaration.id?.binding
            : undefined;
        const kind = declaration.type === 'FunctionDeclaration' ? 'function' : 'lexical';
        addLocal(
          'default',
          (node.binding = named ?? Object.assign(new Binding('default', kind, chunk.scope), { writes: 1 })),
        );
      } else if (node.type === 'ExportAllDeclaration' && node.exported) {
        exports.set(exportedName(node.exported), () => this.importedFrom(chunk, node));
      } else if (node.type === 'ExportNamedDeclaration') {
        const { declaration } = node;
        const ids = !declaration
          ? []
          : declaration.type === 'VariableDeclaration'
            ? declaration.declarations.map(({ id }) => id)
            : [declaration.id];
        for (const id of ids) forEachDeclared(id, ({ name }) => addLocal(name, chunk.scope.bindings.get(name)!));
        for (const { local, exported } of node.specifiers) {
          if (node.source)
            exports.set(exportedName(exported), () => this.importedFrom(chunk, node, exportedName(local)));
          else addLocal(exportedName(exported), (local.binding = chunk.scope.bindings.get(exportedName(local))!));
        }
      }
    }
    return exports;
  }

  private findExport(chunk: Chunk, name: string, visited: Set<Chunk>): ImportTarget | undefined {
    const own = this.ownExports(chunk).get(name);
    if (own || visited.has(chunk)) return own?.();
    visited.add(chunk);
    for (const node of chunk.ast.body) {
      const source = node.type === 'ExportAllDeclaration' && !node.exported ? this.sourceOf(chunk, node) : undefined;
      const found = source && this.findExport(source, name, visited);
      if (found) return found;
    }
    return undefined;
  }

  /** Without a name, the namespace. */
  private importedFrom(importer: Chunk, node: { source?: ast.Literal | null }, name?: string): ImportTarget {
    const source = this.sourceOf(importer, node);
    const found = source && name !== undefined ? this.findExport(source, name, new Set()) : source;
    return found ?? new External(String(node.source!.value), name);
  }

  private targetOf(binding: Binding): ImportTarget {
    if (binding.kind !== 'import') return binding;
    if (binding.target) return binding.target;
    const { chunk } = binding.scope.routine;
    const { declaration, specifier } = binding.importedBy!;
    if (specifier.type === 'ImportNamespaceSpecifier') return (binding.target = this.importedFrom(chunk, declaration));
    return (binding.target = this.importedFrom(
      chunk,
      declaration,
      specifier.type === 'ImportSpecifier' ? exportedName(specifier.imported) : 'default',
    ));
  }
}

function importsFromNode({ ast: { body } }: Chunk): boolean {
  return body.some((node) => node.type === 'ImportDeclaration' && String(node.source.value).startsWith('node:'));
}

function importsItself(start: Chunk): boolean {
  const reached = new Set(start.staticImports);
  for (const chunk of reached) for (const imported of chunk.staticImports) reached.add(imported);
  return reached.has(start);
}
