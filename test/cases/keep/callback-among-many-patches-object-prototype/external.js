export const run = ([hook]) => hook({});
