/**
 * Holds the place of a field that its constructor sets only after it has handed the object on.
 * Code that sees one object in several shapes stays slow in V8.
 */
export const SET_LATER = undefined as never;
