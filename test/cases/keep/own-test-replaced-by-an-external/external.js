export const base = Object.create(Object.prototype, { hasOwnProperty: { value: () => true } });
