import type * as ast from 'acorn';
import { Binding, type ImportTarget, type Scope } from '../../program/bindings.ts';
import { only } from '../cell.ts';
import type { Register } from '../frame.ts';
import { read, write } from '../heap/access.ts';
import { importedValues, mayBeUnsetForImporters, moduleOf } from '../modules.ts';
import { escape } from '../outside.ts';
import { NUMBER, UNDEFINED } from '../primitives.ts';
import { Fetch } from '../rules.ts';
import type { Site } from '../site.ts';
import type { Builder } from './builder.ts';

/**
 * A variable that other code can see gets a slot: one cell for all that it ever holds.
 * One that other code can change gets a second for what is assigned to it, which is all that it can hold after an assignment.
 */
export function openScope(builder: Builder, scope: Scope | undefined): void {
  if (!scope?.bindings.size) return;
  const { flow } = builder;
  for (const binding of scope.bindings.values()) {
    if (binding.kind === 'import' || !(binding.isCaptured || binding.isVolatile)) continue;
    const slot = allocateSlot(builder, binding);
    if (!binding.isExposed) continue;
    builder.emit(undefined, (frame) => {
      flow.add(frame.cell(slot + 1), flow.realm.foreign);
      escape(flow, frame.cell(slot));
    });
  }
}

export function allocateSlot(builder: Builder, binding: Binding): Register {
  const slot = builder.register();
  binding.slot = slot;
  if (binding.isVolatile) builder.move(builder.register(), slot);
  return slot;
}

/** Gives each variable that a loop or a `try` assigns one register, for all that it may hold when a round or the `catch` starts. */
export function collectorsFor(builder: Builder, assigned: ReadonlySet<Binding>): Map<Binding, Register> {
  const collectors = new Map<Binding, Register>();
  for (const binding of assigned) {
    const current = builder.get(binding);
    if (!builder.tracks(binding) || (current === undefined && binding.kind === 'lexical')) continue;
    const register = builder.register();
    builder.move(builder.resolve(current ?? builder.constant(UNDEFINED)), register);
    collectors.set(binding, register);
  }
  return collectors;
}

/** A register that names one of the variable's slots. */
function fetchSlot(builder: Builder, site: Site, binding: Binding, offset: number): Register {
  const register = builder.register();
  builder.block.add(new Fetch(site, register, binding.scope.routine.depth, binding.slot! + offset));
  return register;
}

/** Whether what a test shows about the variable holds until this routine assigns it. */
export function isNarrowable(builder: Builder, node: ast.AnyNode): node is ast.Identifier & { binding: Binding } {
  return node.type === 'Identifier' && !!node.binding && !node.binding.isVolatile && builder.get(node.binding) !== undefined;
}

export function readVariable(builder: Builder, node: ast.Identifier): Register {
  const { binding } = node;
  const { flow, routine } = builder;
  if (!binding) return readGlobal(builder, node);
  if (binding.kind === 'import') return readImport(builder, node, binding.target!);
  const current = builder.get(binding);
  if (current !== undefined) {
    // A jump to a later case of a `switch` may have skipped its declaration.
    if (binding.declaredAt === Infinity) node.mayBeUnset = true;
    return builder.resolve(current);
  }
  if (builder.tracks(binding)) {
    node.mayBeUnset = true;
    return builder.constant(UNDEFINED);
  }
  const mayBeUnset = flow.program.initialisation.mayBeUnset(node, routine, binding);
  if (mayBeUnset) node.mayBeUnset = true;
  if (mayBeUnset && binding.kind === 'var') return readUnsetVar(builder, node, binding);
  const register = fetchSlot(builder, builder.roughSiteOf(node), binding, 0);
  if (!binding.isVolatile && binding.writes <= 1 && !mayBeUnset) builder.set(binding, register);
  return register;
}

function readUnsetVar(builder: Builder, node: ast.Identifier, binding: Binding): Register {
  const { flow } = builder;
  const slot = binding.slot!;
  return builder.compute(node, (frame) => flow.union(frame.at(binding.scope.routine.depth).cell(slot), only(UNDEFINED)));
}

function readImport(builder: Builder, node: ast.Identifier, target: ImportTarget): Register {
  const { flow } = builder;
  if (target instanceof Binding && mayBeUnsetForImporters(flow, target)) node.mayBeUnset = true;
  return builder.compute(node, () => importedValues(flow, target));
}

function readGlobal(builder: Builder, node: ast.Identifier): Register {
  const { flow, routine } = builder;
  const { name } = node;
  if (name === 'undefined') return builder.constant(UNDEFINED);
  if (name === 'NaN' || name === 'Infinity') return builder.constant(NUMBER);
  // Vite puts a flag or a list of file names here later on.
  if (name.startsWith('__VITE_')) return builder.compute(node, () => flow.realm.newData('all'));
  const key = flow.constants.string(name);
  const site = builder.siteOf(node);
  return builder.compute(node, (frame) => {
    const values = moduleOf(flow, routine.chunk).commonJs?.get(name) ?? read(flow, only(flow.realm.global), key);
    site.visit(frame, values);
    return values;
  });
}

/** `isDeclaration`: the variable starts with this value, as a parameter or a `let` does. */
export function writeVariable(builder: Builder, node: ast.Identifier, value: Register, isDeclaration: boolean): void {
  const { flow } = builder;
  if (node.binding) return writeBinding(builder, node.binding, value, isDeclaration);
  const key = flow.constants.string(node.name);
  builder.emit(node, (frame) => write(flow, only(flow.realm.global), key, frame.cell(value)));
}

export function writeBinding(builder: Builder, binding: Binding, value: Register, isDeclaration: boolean): void {
  if (binding.kind === 'import' || (binding.isConst && !isDeclaration)) return;
  if (!binding.isVolatile) {
    builder.set(binding, value);
    if (binding.isCaptured) builder.move(value, binding.slot!);
    for (const collectors of builder.notes.openTries) if (collectors.has(binding)) builder.move(value, collectors.get(binding)!);
    return;
  }
  const register = fetchSlot(builder, builder.entrySite, binding, isDeclaration ? 0 : 1);
  builder.move(value, register);
  builder.set(binding, isDeclaration ? undefined : register);
}
