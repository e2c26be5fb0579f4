import type { FunctionNode } from './ast.ts';
import { demand } from './symbolic.ts';

// The symbols on which a copying helper is run.

/** One argument, or with `isRest` every second one from that position on. A helper may treat odd and even ones differently. */
export interface Argument {
  readonly kind: 'argument';
  readonly index: number;
  readonly isRest?: boolean;
}

/** An object that the helper makes. It is either filled, or stands in for a missing source. */
export interface Fresh {
  readonly kind: 'fresh';
  role?: 'source' | 'target';
}

export const UNDEFINED = { kind: 'undefined' } as const;
export type Operand = Argument | Fresh | typeof UNDEFINED;

/** What an expression stands for. Terms are compared by identity. */
export type Term =
  | Operand
  | { readonly kind: 'arguments' | 'opaque' }
  | { readonly kind: 'plain'; readonly isTruthy?: boolean }
  | { readonly kind: 'builtIn'; readonly name: string }
  | { readonly kind: 'function'; readonly node: FunctionNode }
  | { readonly kind: 'counter'; readonly item: Term; readonly list: Term }
  | { readonly kind: 'keys' | 'key' | 'descriptors'; readonly source: Argument }
  | { readonly kind: 'value' | 'descriptor'; readonly source: Argument; readonly key: Term };

/** It is one of these. */
export type Terms = readonly Term[];

export const PLAIN: Terms = [{ kind: 'plain' }];
/** Nothing may be done with it. */
export const OPAQUE: Terms = [{ kind: 'opaque' }];

export function sole<Kind extends Term['kind']>(
  terms: Terms | undefined,
  ...kinds: Kind[]
): Term & { readonly kind: Kind } {
  demand(terms?.length === 1 && kinds.includes(terms[0].kind as Kind));
  return terms[0] as Term & { readonly kind: Kind };
}

function giveRole(terms: Terms | undefined, role: Fresh['role']): void {
  for (const term of terms ?? []) if (term.kind === 'fresh') demand((term.role ??= role) === role);
}

/** `source || {}` lists what `source` does. */
export function sourceIn(terms: Terms | undefined): Argument {
  giveRole(terms, 'source');
  return sole(
    terms?.filter(({ kind }) => kind !== 'fresh'),
    'argument',
  );
}

export function targetsIn(terms: Terms | undefined): Operand[] {
  demand(terms?.every(({ kind }) => kind === 'argument' || kind === 'fresh'));
  giveRole(terms, 'target');
  return terms as Operand[];
}

export const either = (...lists: Terms[]): Terms => [...new Set(lists.flat())];
export const isPrimitive = (terms: Terms): boolean =>
  terms.every(({ kind }) => kind === 'plain' || kind === 'undefined');

export function joinKeys(lists: readonly Terms[]): Terms {
  demand(lists.every((list) => sole(list, 'keys').source === sole(lists[0], 'keys').source));
  return lists[0];
}

/** Two lists of one object's keys are as good as one. */
export function join(first: Terms, second: Terms): Terms {
  const [[a], [b]] = [first, second];
  return first.length + second.length === 2 && a.kind === 'keys' && b.kind === 'keys' && a.source === b.source
    ? first
    : either(first, second);
}
