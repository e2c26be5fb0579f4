export const iterator = new Set().values();
