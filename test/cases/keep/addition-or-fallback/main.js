// A method that a built-in has gained unseen is called in place of the program's own fallback.
new Function('return Array.prototype')()['CLEAR'.toLowerCase()] = (list) => list.empty();
const clear = [].clear || (() => 'fallback');
console.log(clear({ empty: () => 'emptied' }));
