export const run = ([hook]) => console.log(hook('one')());
