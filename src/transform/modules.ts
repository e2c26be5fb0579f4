import type * as ast from 'acorn';
import { isDead, isRoot, publicExportsOf } from '../analysis/result.ts';
import { exportedName, forEachDeclared, type TopStatement } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { joined, keep, keepVerbatim } from './expressions.ts';
import { keepStatement } from './statements.ts';
import type { Sweep, Token } from './sweep.ts';

/** Follows imports and exports from the entries, and walks each chunk that remaining code loads. */
export class ModuleSweep {
  private readonly sweep: Sweep;
  private readonly exportTokens = new Map<Chunk, Map<string, Token>>();
  /** For each chunk: its top-level statements that are gone. */
  private readonly removed = new Map<Chunk, Set<ast.AnyNode>>();
  private readonly unusedImports: {
    readonly importer: Chunk;
    readonly node: ast.ImportDeclaration;
    readonly remove: () => void;
  }[] = [];

  constructor(sweep: Sweep) {
    this.sweep = sweep;
  }

  /** Returns the chunks that nothing loads any more. */
  run(): Chunk[] {
    const { sweep } = this;
    const { chunks } = sweep.result.program;
    for (const chunk of chunks) {
      sweep.enter(chunk);
      sweep.whenNeeded(chunk, () => this.walk(chunk));
      const names = publicExportsOf(chunk);
      if (
        isRoot(chunk) ||
        names.length > 0 ||
        (sweep.result.modules.get(chunk)?.hasRun && chunk.source.publicExports === 'all')
      )
        sweep.need(chunk);
      if (sweep.result.modules.get(chunk)?.isLoadedIndirectly) sweep.loadLazily(chunk);
      for (const name of names) sweep.need(this.exportToken(chunk, name));
    }
    sweep.finish();
    return this.dropEmptyChunks(chunks);
  }

  private exportToken(chunk: Chunk, name: string): Token {
    if (!this.exportTokens.has(chunk)) this.exportTokens.set(chunk, new Map());
    const tokens = this.exportTokens.get(chunk)!;
    if (!tokens.has(name)) tokens.set(name, {});
    return tokens.get(name)!;
  }

  private walk(chunk: Chunk): void {
    const { sweep } = this;
    const module = sweep.result.modules.get(chunk);
    const removed = new Set<ast.AnyNode>();
    this.removed.set(chunk, removed);
    for (const imported of chunk.staticImports) sweep.need(imported);
    for (const name of chunk.exports.keys()) {
      const member = module?.namespace?.members!.get(sweep.result.keyOf(name));
      if (member?.read ?? member?.seen ?? !module?.hasRun) sweep.need(this.exportToken(chunk, name));
    }
    for (const { key, isCopied } of sweep.result.throwingMembersOf(chunk))
      if (isCopied) sweep.need(this.exportToken(chunk, key.text));
    const { body } = chunk.ast;
    sweep.edits.noteStatements(body);
    body.forEach((node, index) => {
      const remove = (replacement = ''): void => {
        if (!replacement) removed.add(node);
        sweep.edits.removeFromList(node, body[index - 1], replacement);
      };
      if (/^(Import|Export)/.test(node.type)) this.walkLink(chunk, node, !module?.hasRun, remove);
      else if (module?.hasRun) keepStatement(sweep, node, remove);
      else keepVerbatim(sweep, node);
    });
  }

  private walkLink(
    chunk: Chunk,
    node: TopStatement,
    isUntouched: boolean,
    remove: (replacement?: string) => void,
  ): void {
    const { sweep } = this;
    const source = 'source' in node ? sweep.result.program.sourceOf(chunk, node) : undefined;
    const whenExported = (name: string, run: () => void): void => sweep.whenNeeded(this.exportToken(chunk, name), run);
    if (node.type === 'ImportDeclaration') return source && this.walkImport(chunk, node, source, remove);
    if (node.type === 'ExportAllDeclaration') {
      if (source && !node.exported)
        for (const name of source.exports.keys()) whenExported(name, () => sweep.need(this.exportToken(source, name)));
    } else if (node.type === 'ExportDefaultDeclaration') {
      sweep.need(node.binding!);
      (isUntouched || sweep.isExcluded(node) ? keepVerbatim : keep)(sweep, node.declaration);
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      const { declaration } = node;
      const ids =
        declaration.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [declaration.id];
      for (const id of ids)
        forEachDeclared(id, ({ name }) => whenExported(name, () => sweep.need(chunk.scope.bindings.get(name)!)));
      if (isUntouched || isDead(node)) keepVerbatim(sweep, declaration);
      else keepStatement(sweep, declaration, remove);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { local, exported } of node.specifiers) {
        whenExported(exportedName(exported), () =>
          sweep.need(source ? this.exportToken(source, exportedName(local)) : (local.binding ?? node)),
        );
      }
      sweep.atEnd(() => {
        const staying = node.specifiers.filter(({ exported }) =>
          sweep.isNeeded(this.exportToken(chunk, exportedName(exported))),
        );
        if (staying.length === 0 && !node.source) this.removed.get(chunk)!.add(node);
        if (staying.length === node.specifiers.length) return;
        const tail = node.source ? ['}from ', { start: node.source.start, end: node.end }] : ['};'];
        sweep.edits.reshape(node, ['export{', ...joined(staying), ...tail]);
      });
    }
  }

  private walkImport(importer: Chunk, node: ast.ImportDeclaration, source: Chunk, remove: () => void): void {
    const { sweep } = this;
    for (const specifier of node.specifiers) {
      if (specifier.local.binding!.isExposed) sweep.need(specifier.local.binding!);
      if (specifier.type === 'ImportNamespaceSpecifier') continue;
      const name = specifier.type === 'ImportSpecifier' ? exportedName(specifier.imported) : 'default';
      sweep.whenNeeded(specifier.local.binding!, () => sweep.need(this.exportToken(source, name)));
    }
    sweep.atEnd(() => {
      const staying = node.specifiers.filter(({ local }) => sweep.isNeeded(local.binding!));
      if (staying.length === 0) return void this.unusedImports.push({ importer, node, remove });
      if (staying.length === node.specifiers.length) return;
      const named = staying.filter(({ type }) => type === 'ImportSpecifier');
      const others = staying.filter(({ type }) => type !== 'ImportSpecifier');
      const braces = named.length > 0 ? [others.length > 0 ? ',{' : '{', ...joined(named), '}'] : [];
      sweep.edits.reshape(node, [
        'import ',
        ...joined(others),
        ...braces,
        ' from ',
        { start: node.source.start, end: node.end },
      ]);
    });
  }

  /** An import that brings no names stays for the chunk's effects, unless nothing is left of the chunk. */
  private dropEmptyChunks(chunks: readonly Chunk[]): Chunk[] {
    const { sweep } = this;
    const { program } = sweep.result;
    const unused = new Set<ast.AnyNode>(this.unusedImports.map(({ node }) => node));
    const empty = new Map<Chunk, boolean>();
    const isEmpty = (chunk: Chunk): boolean => {
      if (!empty.has(chunk)) {
        empty.set(chunk, false);
        empty.set(
          chunk,
          !isRoot(chunk) &&
            chunk.ast.body.every(
              (node) =>
                this.removed.get(chunk)!.has(node) ||
                (unused.has(node) && isEmpty(program.sourceOf(chunk, node as ast.ImportDeclaration)!)),
            ),
        );
      }
      return empty.get(chunk)!;
    };
    const dropped = new Set<ast.AnyNode>();
    for (const { importer, node, remove } of this.unusedImports) {
      sweep.enter(importer);
      if (isEmpty(program.sourceOf(importer, node)!)) {
        dropped.add(node);
        remove();
      } else if (node.specifiers.length > 0)
        sweep.edits.reshape(node, ['import ', { start: node.source.start, end: node.end }]);
    }
    const loaded = new Set(
      chunks.filter(
        (chunk) =>
          sweep.isNeeded(chunk) &&
          (!isEmpty(chunk) || sweep.result.modules.get(chunk)?.namespace || sweep.lazilyLoaded.has(chunk)),
      ),
    );
    for (const chunk of loaded) {
      for (const node of chunk.ast.body) {
        const source = 'source' in node && !dropped.has(node) ? program.sourceOf(chunk, node) : undefined;
        if (source) loaded.add(source);
      }
    }
    return chunks.filter((chunk) => !loaded.has(chunk));
  }
}
