export const run = ([hook]) => hook((problem) => { throw problem; });
