let kept;
export const keep = (key) => { kept = key; };
export const run = ([hook]) => hook(kept, { [kept]: 1 });
