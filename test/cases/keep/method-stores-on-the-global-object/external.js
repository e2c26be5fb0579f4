export const use = () => globalThis.api.ping();
