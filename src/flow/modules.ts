import { stringOf } from '../program/ast.ts';
import { Binding, type Chunk, type ImportTarget } from '../program/bindings.ts';
import { mayName, type Outline } from '../program/specifiers.ts';
import { Cell, fixedCell, only, type Value } from './cell.ts';
import { convert } from './conversions.ts';
import type { Flow } from './flow.ts';
import { Frame } from './frame.ts';
import { readName } from './heap/access.ts';
import { defineCertain, lockObject } from './heap/members.ts';
import type { Member, Obj } from './heap/object.ts';
import { escape, standInFor } from './outside.ts';
import { NULL, STRING, Symbols, UNDEFINED } from './primitives.ts';
import { Type } from '../program/types.ts';

export class Module {
  readonly frame: Frame;
  hasRun = false;
  /** Some `import()` or `require()` loads it without spelling its name, so the sweep cannot see that in the text. */
  isLoadedIndirectly = false;
  namespace: Obj | undefined = undefined;
  /** `module`, `exports` and `require` of a CommonJS chunk. */
  commonJs: ReadonlyMap<string, Cell> | undefined = undefined;

  constructor(frame: Frame) {
    this.frame = frame;
  }
}

/** Whether something other than the bundle's own imports loads the chunk. */
export function isRoot(chunk: Chunk): boolean {
  return chunk.source.isEntry || !chunk.isImported;
}

export function publicExportsOf(chunk: Chunk): string[] {
  const { publicExports, isEntry } = chunk.source;
  const names = [...chunk.exports.keys()];
  return publicExports === 'all' || (!isEntry && !chunk.isImported) ? names : names.filter((name) => publicExports.includes(name));
}

export function startProgram(flow: Flow): void {
  for (const chunk of flow.program.chunks) {
    flow.site = undefined;
    const names = publicExportsOf(chunk);
    if (!isRoot(chunk) && names.length === 0 && chunk.source.publicExports !== 'all') continue;
    const { commonJs } = runChunk(flow, chunk);
    for (const name of names) escape(flow, importedValues(flow, chunk.exports.get(name)!));
    if (commonJs) exposeCommonJs(flow, chunk, commonJs.get('module')!);
  }
}

/** An entry also exports what other chunks need of it, and that is not public. */
function exposeCommonJs(flow: Flow, { source }: Chunk, module: Cell): void {
  const { publicExports, isEntry } = source;
  if (!isEntry || publicExports === 'all' || publicExports.includes('default')) return escape(flow, module);
  for (const name of publicExports) escape(flow, readName(flow, readName(flow, module, 'exports'), name));
}

export function moduleOf(flow: Flow, chunk: Chunk): Module {
  let module = flow.modules.get(chunk);
  if (module) return module;
  const code = flow.codeOf(chunk.routine);
  const frame = new Frame(code, undefined);
  code.frames = [frame];
  flow.modules.set(chunk, (module = new Module(frame)));
  frame.output = frame.result = new Cell();
  frame.newTarget = only(UNDEFINED);
  frame.receiver = only(flow.program.format === 'es' ? UNDEFINED : flow.realm.foreign);
  if (flow.program.format === 'cjs') {
    module.commonJs = commonJsOf(flow, chunk);
    frame.receiver = module.commonJs.get('exports')!;
  }
  return module;
}

export function runChunk(flow: Flow, chunk: Chunk): Module {
  const module = moduleOf(flow, chunk);
  if (module.hasRun) return module;
  module.hasRun = true;
  module.frame.code.cause = flow.site;
  for (const imported of chunk.staticImports) runChunk(flow, imported);
  flow.reach(module.frame, module.frame.code.entry);
  return module;
}

/** Runs each chunk that a value may name. `isSpelled`: the value stands as a literal in an `import()` or `require()`. */
export function loadChunks(flow: Flow, importer: Chunk, specifier: Value, isSpelled: boolean): readonly (Chunk | 'foreign')[] {
  const isConstant = specifier.sort === 'primitive' && specifier.form === 'constant' && specifier.types & Type.string;
  const named = isConstant ? flow.program.resolve(importer, specifier.text) : undefined;
  const chunks = named ? [named] : chunksFitting(flow, importer, specifier);
  for (const chunk of chunks) runChunk(flow, chunk).isLoadedIndirectly ||= !isSpelled || !named;
  if (named) return chunks;
  flow.add(flow.thrown, flow.realm.onlooker);
  return [...chunks, 'foreign'];
}

function chunksFitting({ program }: Flow, importer: Chunk, specifier: Value): readonly Chunk[] {
  if (specifier.sort !== 'primitive' || specifier === STRING) return program.chunks;
  const { form, text, suffix } = specifier;
  if (form !== 'constant' && form !== 'pattern') return [];
  const outline: Outline = { start: text, end: form === 'constant' ? text : suffix };
  return program.chunks.filter(({ source }) => mayName(outline, importer.source.fileName, source.fileName));
}

/** Whether an importer can see the variable before it is set. */
export function mayBeUnsetForImporters(flow: Flow, binding: Binding): boolean {
  const { routine } = binding.scope;
  flow.program.initialisation.study(routine);
  return binding.kind === 'var' ? routine.chunk.isInCycle || binding.setAt === Infinity : binding.kind === 'lexical' && routine.chunk.isInCycle;
}

/** The members of a chunk's namespace object that throw if they are read too early. */
export function throwingMembersOf(flow: Flow, chunk: Chunk): Member[] {
  const members = flow.modules.get(chunk)?.namespace?.members;
  if (!members) return [];
  const mayThrow = (target: ImportTarget): boolean => target instanceof Binding && target.kind === 'lexical' && mayBeUnsetForImporters(flow, target);
  return [...chunk.exports].flatMap(([name, target]) => (mayThrow(target) && members.get(flow.constants.string(name))) || []);
}

export function importedValues(flow: Flow, target: ImportTarget): Cell {
  if (target === 'foreign') return only(flow.realm.foreign);
  if (!(target instanceof Binding)) return only(namespaceOf(flow, target));
  const values = moduleOf(flow, target.scope.routine.chunk).frame.cell(target.slot!);
  return target.kind === 'var' && mayBeUnsetForImporters(flow, target) ? flow.union(values, only(UNDEFINED)) : values;
}

export function namespaceOf(flow: Flow, chunk: Chunk): Obj {
  const module = moduleOf(flow, chunk);
  if (module.namespace) return module.namespace;
  const namespace = (module.namespace = flow.newObject(NULL));
  for (const [name, target] of chunk.exports) defineCertain(flow, namespace, flow.constants.string(name), importedValues(flow, target), true);
  defineCertain(flow, namespace, Symbols.toStringTag, only(STRING), false);
  lockObject(flow, namespace);
  if (chunk.hasForeignExports) standInFor(flow, namespace, flow.realm.foreign);
  return namespace;
}

function commonJsOf(flow: Flow, chunk: Chunk): Map<string, Cell> {
  const { objectPrototype, foreign } = flow.realm;
  const exports = only(flow.newObject(objectPrototype));
  const module = flow.newObject(foreign);
  defineCertain(flow, module, flow.constants.string('exports'), exports, true);
  const require = flow.newNative('require', (call) => {
    convert(flow, call.args.at(flow, 0), 'text');
    const node = call.site?.node;
    const isSpelled = node?.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require' && stringOf(node.arguments[0]) !== undefined;
    flow.watch(call.args.at(flow, 0), (specifier) => {
      // Other code that is handed `require` loads no inner chunk (assumption 3).
      if (call.unwinder === flow.outside) return flow.add(call.result, foreign);
      for (const required of loadChunks(flow, chunk, specifier, isSpelled)) {
        flow.link(required === 'foreign' ? only(foreign) : readName(flow, moduleOf(flow, required).commonJs!.get('module')!, 'exports'), call.result);
      }
    });
  });
  require.prepare = (object) => (object.prototypes = flow.union(only(foreign)));
  return new Map([['module', only(module)], ['exports', exports], ['require', fixedCell(require)]]);
}
