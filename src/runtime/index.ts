/**
 * The last name in the argument, as a string literal: `nameof(cart.total)` is `'total'`.
 * The plugin replaces the call, so the argument is never evaluated and keeps nothing in the bundle.
 */
export function nameof(reference: unknown): string;
export function nameof(): string {
  throw new Error(
    'enum-shake has not replaced this call of nameof(). List enumShake() among the plugins, import nameof straight from "enum-shake/runtime", and call it by that name in a script.',
  );
}
