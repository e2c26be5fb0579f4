import fs from 'node:fs';
import path from 'node:path';
import type * as ast from 'acorn';
import { forEachChild, isClass, isFunction, memberNameOf, stringOf } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import { GiveUp, type ChunkSource, type Format } from '../syntax/bundle.ts';
import { isGlobal } from '../syntax/globals.ts';
import { parseChunk } from '../syntax/parse.ts';
import { Program } from '../syntax/program.ts';
import { originFinder, type SourceMap } from './source-map.ts';

export interface Parsed {
  readonly format: Format;
  /** Its variables are resolved, unless it is an ES module. */
  readonly tree: ast.Program;
}

/**
 * Finds out how a file runs. `assumed` decides where neither its name nor its syntax does.
 * In doubt it is a classic script, whose top-level variables other scripts may use. Throws `GiveUp` for a syntax error.
 */
export function parseScript(
  file: string,
  code: string,
  assumed?: Format,
  readMap?: () => SourceMap | undefined,
): Parsed {
  const source: ChunkSource = { fileName: file, code, isEntry: true, publicExports: 'all', modules: [] };
  const extension = path.extname(file);
  const asModule = extension === '.cjs' ? undefined : attempt(() => parseChunk(source, 'es').ast);
  if (asModule && !(asModule instanceof GiveUp) && (extension === '.mjs' || hasModuleSyntax(asModule)))
    return { format: 'es', tree: asModule };
  if (asModule instanceof GiveUp && extension === '.mjs') throw asModule;

  const script = attempt(() => new Program({ format: 'cjs', chunks: [source] }).chunks[0]);
  // The parser that got further has found the real error.
  if (script instanceof GiveUp)
    throw asModule instanceof GiveUp && (asModule.place?.offset ?? 0) > (script.place?.offset ?? 0) ? asModule : script;
  const mayBeModule = !!asModule && !(asModule instanceof GiveUp);
  const format = extension === '.cjs' ? 'cjs' : formatOf(file, script, mayBeModule, assumed, readMap);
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

/** Whether a node passes the test, other than one inside a node that `skips` holds for. */
function has(tree: ast.Program, test: (node: ast.AnyNode) => boolean, skips?: (node: ast.AnyNode) => boolean): boolean {
  const pending: ast.AnyNode[] = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true;
    if (!skips?.(node)) forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}

const awaits = (node: ast.AnyNode): boolean =>
  node.type === 'AwaitExpression' ||
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

const hasModuleSyntax = (tree: ast.Program): boolean =>
  tree.body.some(({ type }) => /^(?:Import|Export)/.test(type)) ||
  has(tree, awaits, isFunction) ||
  has(tree, (node) => node.type === 'MetaProperty' && node.meta.name === 'import');

function formatOf(
  file: string,
  script: Chunk,
  mayBeModule: boolean,
  assumed: Format | undefined,
  readMap?: () => SourceMap | undefined,
): Format {
  if (assumed && assumed !== 'es') return assumed;
  const isInModulePackage = packageTypeOf(file) === 'module';
  const isCommonJs = usesCommonJs(script.ast);
  if (assumed) return mayBeModule && (isInModulePackage || !isCommonJs) ? 'es' : 'cjs';
  if (isCommonJs) return 'cjs';
  const mayOfferGlobals = (): boolean =>
    isWrapped(script.ast) || hasUnusedVariable(script) || has(script.ast, (node) => isGlobal(node, 'module'));
  return mayBeModule && isInModulePackage && (!mayOfferGlobals() || hasRenamedVariable(script, readMap?.()))
    ? 'es'
    : 'iife';
}

/** Code that asks `typeof module` first, or is ready to fail, also runs as a classic script. */
function usesCommonJs(tree: ast.Program): boolean {
  const isUse = (node: ast.AnyNode): boolean =>
    isGlobal(node, 'exports') ||
    (node.type === 'MemberExpression' && isGlobal(node.object, 'module') && memberNameOf(node) === 'exports');
  const isRequire = (node: ast.AnyNode): boolean =>
    node.type === 'CallExpression' && isGlobal(node.callee, 'require') && stringOf(node.arguments[0]) !== undefined;
  const isTry = ({ type }: ast.AnyNode): boolean => type === 'TryStatement';
  const asksFor = (...names: string[]): boolean =>
    has(
      tree,
      (node) =>
        node.type === 'UnaryExpression' &&
        node.operator === 'typeof' &&
        names.some((name) => isGlobal(node.argument, name)),
    );
  return (
    !asksFor('module', 'exports') && (has(tree, isUse, isTry) || (has(tree, isRequire, isTry) && !asksFor('require')))
  );
}

/** As bundlers write a script: `var Lib = (() => { … })();` */
function isWrapped({ body }: ast.Program): boolean {
  const isWrapper = (node: ast.AnyNode | null | undefined): boolean =>
    node?.type === 'UnaryExpression'
      ? isWrapper(node.argument)
      : node?.type === 'AssignmentExpression'
        ? isWrapper(node.right)
        : node?.type === 'SequenceExpression'
          ? node.expressions.some(isWrapper)
          : node?.type === 'CallExpression' &&
            isFunction(node.callee.type === 'MemberExpression' ? node.callee.object : node.callee);
  const parts = body.flatMap((node): (ast.AnyNode | null | undefined)[] =>
    node.type === 'ExpressionStatement'
      ? [node.expression]
      : node.type === 'VariableDeclaration'
        ? node.declarations.map(({ init }) => init)
        : [node],
  );
  return parts.some(isWrapper) && !parts.some((node) => node && (isFunction(node) || isClass(node)));
}

/** A bundler would have dropped it from a module. */
const hasUnusedVariable = ({ scope }: Chunk): boolean =>
  [...scope.bindings.values()].some(({ references, definition }) =>
    references.every(({ start }) => definition && definition.start <= start && start < definition.end),
  );

/** No minifier renames a global. */
function hasRenamedVariable({ scope, source }: Chunk, map: SourceMap | undefined): boolean {
  const originOf = map && originFinder(source.code, map);
  return [...scope.bindings.values()].some(
    ({ name, references: [first] }) => first && (originOf?.(first.start)?.name ?? name) !== name,
  );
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
