// The members must survive: %o and showHidden print accessors of the class, and members that are not enumerable.
class Box { get size() { return 1; } set label(text) {} }
class Crate { get size() { return 2; } set label(text) {} }
console.log('%o', Object.defineProperty(new Box(), 'secret', { value: 1 }));
console.dir(Object.defineProperty(new Crate(), 'secret', { value: 2 }), { showHidden: true, getters: true });
