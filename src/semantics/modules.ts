import { Context } from '../heap/context.ts';
import { defineDefinite, defineUnknown, lockObject } from '../heap/members.ts';
import { Obj, type Member } from '../heap/object.ts';
import { fixedSet, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { THROWN } from '../ir/code.ts';
import { NULL, STRING, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { stringOf } from '../syntax/ast.ts';
import { Binding, External, type Chunk, type ImportTarget } from '../syntax/bindings.ts';
import { mayName } from '../syntax/specifiers.ts';
import { Type } from '../syntax/types.ts';
import { readName } from './access.ts';
import { convert } from './conversions.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';
import { leaveUncaught } from './read-only-escape.ts';
import { usePaths } from './used-exports.ts';

export class Module {
  readonly context: Context;
  hasRun = false;
  /** Some `import()` or `require()` loads it without spelling its name, so the sweep cannot see that in the text. */
  isLoadedIndirectly = false;
  namespace: Obj | undefined = undefined;
  /** `module`, `exports` and `require` of a CommonJS chunk. */
  commonJs: ReadonlyMap<string, PointsToSet> | undefined = undefined;

  constructor(context: Context) {
    this.context = context;
  }
}

/** Whether something other than the bundle's own imports loads the chunk. */
export function isRoot(chunk: Chunk): boolean {
  return chunk.source.isEntry || !chunk.isImported;
}

export function publicExportsOf(chunk: Chunk): string[] {
  const { publicExports, isEntry } = chunk.source;
  const names = [...chunk.exports.keys()];
  return publicExports === 'all' || (!isEntry && !chunk.isImported)
    ? names
    : names.filter((name) => publicExports.includes(name));
}

export function startProgram(flow: Flow): void {
  for (const chunk of flow.program.chunks) {
    flow.site = undefined;
    const names = publicExportsOf(chunk);
    if (!isRoot(chunk) && names.length === 0 && chunk.source.publicExports !== 'all') continue;
    const { commonJs } = runChunk(flow, chunk);
    for (const name of names) exposeExport(flow, chunk, name, importedValues(flow, chunk.exports.get(name)!));
    if (commonJs) exposeCommonJs(flow, chunk, commonJs.get('module')!);
  }
}

function exposeExport(flow: Flow, { source }: Chunk, name: string, values: PointsToSet): void {
  const paths = source.usedPaths?.filter(([first]) => first === name) ?? [];
  if (paths.length === 0) escape(flow, values);
  else
    usePaths(
      flow,
      paths.map((path) => [values, path, 1]),
      values,
    );
}

/** An entry also exports what other chunks need of it, and that is not public. */
function exposeCommonJs(flow: Flow, { source }: Chunk, module: PointsToSet): void {
  const { publicExports, isEntry, usedPaths } = source;
  if (usedPaths) {
    const exports = readName(flow, module, 'exports');
    // By this mark an importer tells whether the default export is `exports.default` or `exports` itself.
    readName(flow, exports, '__esModule');
    return usePaths(
      flow,
      usedPaths.flatMap((path) =>
        (path[0] === 'default' ? [0, 1] : [0]).map((index) => [exports, path, index] as const),
      ),
      module,
    );
  }
  if (!isEntry || publicExports === 'all' || publicExports.includes('default')) return escape(flow, module);
  for (const name of publicExports) escape(flow, readName(flow, readName(flow, module, 'exports'), name));
}

export function moduleOf(flow: Flow, chunk: Chunk): Module {
  let module = flow.modules.get(chunk);
  if (module) return module;
  const procedure = flow.procedureOf(chunk.routine);
  const context = new Context(procedure, undefined, flow.packages.at(chunk, 0));
  procedure.contexts = [context];
  leaveUncaught(flow, context.setOf(THROWN));
  flow.modules.set(chunk, (module = new Module(context)));
  context.output = context.result = flow.newSet();
  context.newTarget = only(UNDEFINED);
  context.receiver = only(flow.program.format === 'es' ? UNDEFINED : flow.unknown);
  if (flow.program.format === 'cjs') {
    module.commonJs = commonJsOf(flow, chunk);
    context.receiver = module.commonJs.get('exports')!;
  }
  return module;
}

export function runChunk(flow: Flow, chunk: Chunk): Module {
  const module = moduleOf(flow, chunk);
  if (module.hasRun) return module;
  module.hasRun = true;
  module.context.procedure.cause = flow.site;
  // Whoever loads the chunk may catch what it throws.
  if (!chunk.source.isEntry) escape(flow, module.context.setOf(THROWN));
  for (const imported of chunk.staticImports) runChunk(flow, imported);
  flow.reach(module.context, module.context.code.entry);
  return module;
}

/** Runs each chunk that a value may name. `isSpelled`: the value stands as a literal in an `import()` or `require()`. */
export function loadChunks(
  flow: Flow,
  importer: Chunk,
  specifier: Value,
  isSpelled: boolean,
): readonly (Chunk | 'external')[] {
  const isConstant = specifier.sort === 'primitive' && specifier.form === 'constant' && specifier.types & Type.string;
  const named = isConstant ? flow.program.resolve(importer, specifier.text) : undefined;
  const chunks = named ? [named] : chunksFitting(flow, importer, specifier);
  for (const chunk of chunks) runChunk(flow, chunk).isLoadedIndirectly ||= !isSpelled || !named;
  return named ? chunks : [...chunks, 'external'];
}

function chunksFitting({ program }: Flow, importer: Chunk, specifier: Value): readonly Chunk[] {
  if (specifier.sort !== 'primitive' || specifier === STRING) return program.chunks;
  const { form, text } = specifier;
  if (form !== 'constant' && form !== 'pattern') return [];
  return program.chunks.filter(({ source }) =>
    mayName(text, form === 'constant', importer.source.fileName, source.fileName),
  );
}

/** The members of a chunk's namespace object that throw if they are read too early. */
export function throwingMembersOf(flow: Flow, chunk: Chunk): Member[] {
  const members = flow.modules.get(chunk)?.namespace?.members;
  if (!members) return [];
  const mayThrow = (target: ImportTarget): boolean =>
    target instanceof Binding &&
    target.kind === 'lexical' &&
    flow.program.initialisation.mayBeUnsetForImporters(target);
  return [...chunk.exports].flatMap(
    ([name, target]) => (mayThrow(target) && members.get(flow.constants.string(name))) || [],
  );
}

export function importedValues(flow: Flow, target: ImportTarget): PointsToSet {
  if (target instanceof External) {
    const namespace = flow.realm.importExternal(flow.constants.string(target.specifier));
    return target.name === undefined || namespace === only(flow.unknown)
      ? namespace
      : readName(flow, namespace, target.name);
  }
  if (!(target instanceof Binding)) return only(namespaceOf(flow, target));
  const values = moduleOf(flow, target.scope.routine.chunk).context.setOf(target.slot!);
  return target.kind === 'var' && flow.program.initialisation.mayBeUnsetForImporters(target)
    ? flow.union(values, only(UNDEFINED))
    : values;
}

export function namespaceOf(flow: Flow, chunk: Chunk): Obj {
  const module = moduleOf(flow, chunk);
  if (module.namespace) return module.namespace;
  const namespace = (module.namespace = Object.assign(new Obj(Type.object, flow.site, module.context.package), {
    prototypes: flow.union(only(NULL)),
  }));
  for (const [name, target] of chunk.exports)
    defineDefinite(flow, namespace, flow.constants.string(name), importedValues(flow, target), true);
  defineDefinite(flow, namespace, Symbols.toStringTag, only(STRING), false);
  lockObject(flow, namespace);
  if (chunk.hasUnknownExports) defineUnknown(flow, namespace);
  return namespace;
}

function commonJsOf(flow: Flow, chunk: Chunk): Map<string, PointsToSet> {
  const {
    unknown,
    realm: { objectPrototype },
  } = flow;
  const exports = only(flow.newObject(objectPrototype));
  const module = flow.newObject(unknown);
  // Unless the user says what is used, an assignment meets the unknown prototype, and so hands over exports that no bundler lists.
  defineDefinite(flow, module, flow.constants.string('exports'), exports, true).isPermanent = !!chunk.source.usedPaths;
  const require: Obj = flow.newNative('require', (call) => {
    convert(flow, call.args.at(flow, 0), 'text');
    const node = call.site?.node;
    const isSpelled =
      node?.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      node.callee.name === 'require' &&
      stringOf(node.arguments[0]) !== undefined;
    flow.watch(call.args.at(flow, 0), (specifier) => {
      for (const required of loadChunks(flow, chunk, specifier, isSpelled)) {
        flow.link(
          required === 'external'
            ? flow.realm.requireExternal(specifier, require)
            : readName(flow, moduleOf(flow, required).commonJs!.get('module')!, 'exports'),
          call.result,
        );
      }
    });
  });
  require.prepare = (object) => (object.prototypes = flow.union(only(unknown)));
  return new Map([
    ['module', only(module)],
    ['exports', exports],
    ['require', fixedSet(require)],
  ]);
}
