import fs from 'node:fs';
import path from 'node:path';
import type * as ast from 'acorn';
import { contains, forEachChild, isFunction } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { GiveUp, type ChunkSource, type Format } from '../syntax/bundle.ts';
import { isGlobal } from '../syntax/globals.ts';
import { parseChunk } from '../syntax/parse.ts';
import { Program } from '../syntax/program.ts';

export interface Parsed {
  readonly format: Format;
  /** Its variables are resolved, unless it is an ES module. */
  readonly tree: ast.Program;
}

/**
 * Finds out how a file runs. `assumed` decides where neither its name nor its syntax does.
 * In doubt it is a classic script, whose top-level variables other scripts may use. Throws `GiveUp` for a syntax error.
 */
export function parseScript(file: string, code: string, assumed?: Format): Parsed {
  const source: ChunkSource = { fileName: file, code, isEntry: true, publicExports: 'all', modules: [] };
  const extension = path.extname(file);
  const asModule = extension === '.cjs' ? undefined : attempt(() => parseChunk(source, 'es').ast);
  if (asModule && !(asModule instanceof GiveUp) && (extension === '.mjs' || hasModuleSyntax(asModule, code)))
    return { format: 'es', tree: asModule };
  if (asModule instanceof GiveUp && extension === '.mjs') throw asModule;

  const script = attempt(() => new Program({ format: 'cjs', chunks: [source] }).chunks[0]);
  // The parser that got further has found the real error.
  if (script instanceof GiveUp)
    throw asModule instanceof GiveUp && (asModule.place?.offset ?? 0) > (script.place?.offset ?? 0) ? asModule : script;
  const mayBeModule = !!asModule && !(asModule instanceof GiveUp);
  const format = extension === '.cjs' ? 'cjs' : formatOf(file, script, mayBeModule, assumed);
  return { format, tree: script.ast };
}

function attempt<Result>(read: () => Result): Result | GiveUp {
  try {
    return read();
  } catch (error) {
    if (error instanceof GiveUp) return error;
    throw error;
  }
}

function hasModuleSyntax(tree: ast.Program, code: string): boolean {
  if (tree.body.some(({ type }) => /^(?:Import|Export)/.test(type)) || awaitsAtTopLevel(tree)) return true;
  return (
    code.includes('import.meta') &&
    contains(tree, (node) => node.type === 'MetaProperty' && node.meta.name === 'import')
  );
}

function awaitsAtTopLevel(tree: ast.Program): boolean {
  const pending: ast.AnyNode[] = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) return true;
    if (node.type === 'VariableDeclaration' && node.kind === 'await using') return true;
    if (!isFunction(node)) forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}

function formatOf(file: string, script: Chunk, mayBeModule: boolean, assumed: Format | undefined): Format {
  if (assumed && assumed !== 'es') return assumed;
  const isInModulePackage = packageTypeOf(file) === 'module';
  const isCommonJs = usesCommonJs(script);
  if (assumed) return mayBeModule && (isInModulePackage || !isCommonJs) ? 'es' : 'cjs';
  if (isCommonJs) return 'cjs';
  return mayBeModule && isInModulePackage && !offersGlobals(script) ? 'es' : 'iife';
}

/** Code that asks `typeof module` first also runs as a classic script, but does so from within a function or a branch. */
function usesCommonJs({ ast: tree, scope }: Chunk): boolean {
  const uses = (test: (node: ast.AnyNode) => boolean): boolean => contains(tree, test);
  const isAskedFor = (name: string): boolean =>
    uses((node) => node.type === 'UnaryExpression' && node.operator === 'typeof' && isGlobal(node.argument, name));
  return ['require', 'module', 'exports', '__dirname', '__filename'].some(
    (name) => !scope.bindings.has(name) && uses((node) => isGlobal(node, name)) && !isAskedFor(name),
  );
}

/** A bundler leaves no unused function in a module, and a script of its making has one variable at most: `var Lib = (() => { … })();` */
function offersGlobals({ ast: tree, scope }: Chunk): boolean {
  const bindings = [...scope.bindings.values()];
  const isUsed = ({ references, definition }: (typeof bindings)[number]): boolean =>
    references.some(({ start }) => !definition || start < definition.start || start >= definition.end);
  const isWrapped = tree.body.every(
    (node) =>
      node.type === 'ExpressionStatement' ||
      (node.type === 'VariableDeclaration' &&
        node.kind === 'var' &&
        node.declarations.every(({ init }) => !init || init.type === 'CallExpression')),
  );
  return isWrapped || !bindings.every(isUsed);
}

/** The `type` in the nearest package.json. */
function packageTypeOf(file: string): unknown {
  const folder = path.dirname(file);
  const manifest = path.join(folder, 'package.json');
  if (!fs.existsSync(manifest)) return folder === file ? undefined : packageTypeOf(folder);
  try {
    return JSON.parse(new TextDecoder().decode(fs.readFileSync(manifest))).type;
  } catch {
    return undefined;
  }
}
