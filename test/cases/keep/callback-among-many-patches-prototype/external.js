export const run = ([hook]) => hook(Array);
