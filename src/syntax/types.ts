/** What a value may turn out to be at run time, as a set of bits. */
export const Type = {
  undefined: 1,
  null: 2,
  true: 4,
  false: 8,
  /** A number or a bigint. */
  number: 16,
  string: 32,
  symbol: 64,
  /** An object that is neither an array nor callable. */
  object: 128,
  array: 256,
  function: 512,
  truthy: 1024,
  falsy: 2048,

  nullish: 1 | 2,
  boolean: 4 | 8,
  primitive: 127,
  anyObject: 128 | 256 | 512,
  /** Every sort, leaving truthiness aside. */
  anySort: 1023,
  all: 4095,
} as const;

export const typesByTypeof: ReadonlyMap<string, number> = new Map([
  ['undefined', Type.undefined],
  ['boolean', Type.boolean],
  ['number', Type.number],
  ['bigint', Type.number],
  ['string', Type.string],
  ['symbol', Type.symbol],
  ['function', Type.function],
  ['object', Type.null | Type.object | Type.array],
]);
