export const run = (task) => task();
