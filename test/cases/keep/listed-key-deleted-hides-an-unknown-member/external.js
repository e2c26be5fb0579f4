export const base = { show: (row) => row.label() };
