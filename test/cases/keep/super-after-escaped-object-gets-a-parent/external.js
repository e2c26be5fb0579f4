export const mix = (object) => Object.setPrototypeOf(object, { show: (row) => row.label() });
