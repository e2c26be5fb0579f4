import { FALSE, TRUE, type Primitive } from '../ir/primitives.ts';
import { ValueSet } from '../solver/value-set.ts';
import { plus } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import type { Obj } from './object.ts';
import type { Package } from './package.ts';

export type Value = Primitive | Obj;

/** All that an expression, a variable or a member may hold at run time. */
export type PointsToSet = ValueSet<Value, Package>;

/** The bit of the unknown value that may be anything. Those below it are the types': a set has one for "any string", "any escaped array" and so on. */
export const ANYTHING_BIT = Type.anySort + 1;

/** Uses that apply to all of an object, and need doing only once per object and set. */
export const Use = {
  escape: 1,
  readOnlyEscape: 2,
  text: 4,
  number: 8,
  serialise: 16,
  serialiseMembers: 32,
  clone: 64,
  runGetters: 128,
  lock: 256,
  intlOptions: 512,
  webOptions: 1024,
  webPairs: 2048,
  copy: 4096,
} as const;

export function fixedSet(...values: Value[]): PointsToSet {
  const set = new ValueSet<Value, Package>(undefined);
  for (const value of values) {
    if (value.bit === 0) set.listed = plus(set.listed, value);
    else set.general = plus(set.general as Value[], value);
    set.types |= value.types;
    set.bits |= value.bit;
  }
  set.sentBits = set.bits;
  set.sentCount = set.listed.length;
  return set;
}

/** The set that holds just this value. */
export function only(value: Value): PointsToSet {
  return (value.alone ??= fixedSet(value)) as PointsToSet;
}

/** The one value of a set that can get no other. */
export function soleValueOf({ owner, general, listed }: PointsToSet): Value | undefined {
  return owner === undefined && general.length + listed.length === 1 ? (listed[0] ?? general[0]) : undefined;
}

export const NOTHING: PointsToSet = fixedSet();
export const BOOLEAN: PointsToSet = fixedSet(TRUE, FALSE);

/** An object of the program's, or one that may be. */
export function mayBeOwn(value: Value): boolean {
  return value.sort === 'object' && (value.isUnknown || !value.isBuiltIn);
}
