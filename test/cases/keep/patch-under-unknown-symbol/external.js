export const key = Symbol.for('describe');
