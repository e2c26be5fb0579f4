export const { iterator, hasInstance } = Symbol;
