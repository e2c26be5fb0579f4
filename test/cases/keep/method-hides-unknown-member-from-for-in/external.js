export const base = { run() {}, rest() {} };
