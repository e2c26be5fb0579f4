export const run = ([hook]) => hook(Math, JSON);
