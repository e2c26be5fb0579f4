import type * as ast from 'acorn';
import { Binding, type ImportTarget, type Scope } from '../syntax/bindings.ts';
import type { Builder } from './builder.ts';
import type { Register } from './instructions.ts';
import { NUMBER } from './primitives.ts';

/**
 * A variable that other code can see gets a slot: one set for all that it ever holds.
 * One that other code can change gets a second for what is assigned to it, which is all that it can hold after an assignment.
 */
export function openScope(builder: Builder, scope: Scope | undefined): void {
  if (!scope?.bindings.size) return;
  for (const binding of scope.bindings.values()) {
    if (binding.kind === 'import' || !(binding.isCaptured || binding.isVolatile)) continue;
    const slot = allocateSlot(builder, binding);
    if (binding.isExposed) builder.emit({ op: 'expose', node: undefined, slot });
  }
}

export function allocateSlot(builder: Builder, binding: Binding): Register {
  const offset = binding.definition?.start ?? binding.declaredAt - 1;
  const slot = (binding.slot = builder.register(builder.level, offset));
  if (binding.isVolatile) builder.move(builder.register(builder.level, offset), slot);
  return slot;
}

/** Gives each variable that a loop or a `try` assigns one register, for all that it may hold when a round or the `catch` starts. */
export function collectorsFor(builder: Builder, assigned: ReadonlySet<Binding>): Map<Binding, Register> {
  const collectors = new Map<Binding, Register>();
  for (const binding of assigned) {
    const current = builder.get(binding);
    if (!builder.tracks(binding) || (current === undefined && binding.kind === 'lexical')) continue;
    const register = builder.register();
    builder.move(builder.resolve(current ?? builder.undefined), register);
    collectors.set(binding, register);
  }
  return collectors;
}

/** A register that names one of the variable's slots. */
function fetchSlot(builder: Builder, { scope, slot }: Binding, index: number, mayBeUndefined = false): Register {
  return builder.define({
    op: 'fetch',
    node: undefined,
    out: builder.register(),
    depth: scope.routine.depth,
    slot: slot! + index,
    mayBeUndefined,
  });
}

/** Whether what a test shows about the variable holds until this routine assigns it. */
export function isNarrowable(builder: Builder, node: ast.AnyNode): node is ast.Identifier & { binding: Binding } {
  return (
    node.type === 'Identifier' && !!node.binding && !node.binding.isVolatile && builder.get(node.binding) !== undefined
  );
}

export function readVariable(builder: Builder, node: ast.Identifier): Register {
  const { binding } = node;
  const { program, routine } = builder;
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
    return builder.undefined;
  }
  const mayBeUnset = program.initialisation.mayBeUnset(node, routine, binding);
  if (mayBeUnset) node.mayBeUnset = true;
  const register = fetchSlot(builder, binding, 0, mayBeUnset && binding.kind === 'var');
  if (!binding.isVolatile && binding.writes <= 1 && !mayBeUnset) builder.set(binding, register);
  return register;
}

function readImport(builder: Builder, node: ast.Identifier, target: ImportTarget): Register {
  if (target instanceof Binding && builder.program.initialisation.mayBeUnsetForImporters(target))
    node.mayBeUnset = true;
  return builder.define({ op: 'readImport', node, out: builder.register(), target });
}

function readGlobal(builder: Builder, node: ast.Identifier): Register {
  const { name } = node;
  if (name === 'undefined') return builder.undefined;
  if (name === 'NaN' || name === 'Infinity') return builder.constant(NUMBER);
  // Vite puts a flag or a list of file names here later on.
  if (name.startsWith('__VITE_')) return builder.load(node, 'data');
  return builder.define({ op: 'readGlobal', node, out: builder.register(), key: builder.constants.string(name) });
}

/** `isDeclaration`: the variable starts with this value, as a parameter or a `let` does. */
export function writeVariable(builder: Builder, node: ast.Identifier, value: Register, isDeclaration: boolean): void {
  if (node.binding) writeBinding(builder, node.binding, value, isDeclaration);
  else builder.emit({ op: 'writeGlobal', node, key: builder.constants.string(node.name), value });
}

export function writeBinding(builder: Builder, binding: Binding, value: Register, isDeclaration: boolean): void {
  if (binding.kind === 'import' || (binding.isConst && !isDeclaration)) return;
  if (!binding.isVolatile) {
    builder.set(binding, value);
    if (binding.isCaptured) builder.move(value, binding.slot!);
    for (const collectors of builder.notes.openTries)
      if (collectors.has(binding)) builder.move(value, collectors.get(binding)!);
    return;
  }
  const register = fetchSlot(builder, binding, isDeclaration ? 0 : 1);
  builder.move(value, register);
  builder.set(binding, isDeclaration ? undefined : register);
}
