import type { Binding, Routine, Scope } from './bindings.ts';
import { GiveUp } from './bundle.ts';

/** The variable that a name means in a scope. A function's `arguments` is declared on first use. */
export function lookUp(name: string, from: Scope): Binding | undefined {
  const isArguments = name === 'arguments';
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const binding = scope.bindings.size === 0 ? undefined : scope.bindings.get(name);
    const routine: Routine = scope.routine;
    if (isArguments && routine.kind !== 'arrow' && routine.kind !== 'module') {
      if (binding?.kind === 'var')
        throw new GiveUp('it redeclares `arguments`', { chunk: routine.chunk.source, offset: binding.declaredAt });
      if (!binding && scope === routine.node.scope) {
        routine.argumentsBinding = scope.declare(name, 'arguments');
        return routine.argumentsBinding;
      }
    }
    if (binding) return binding;
  }
  return undefined;
}
