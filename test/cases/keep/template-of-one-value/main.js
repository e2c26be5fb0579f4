// A template with one part and no text is followed as a conversion, so each kind of value must give the right key.
const handlers = {
  0() { return 'zero'; },
  7() { return 'seven'; },
  '1e+21'() { return 'huge'; },
  '1e-7'() { return 'tiny'; },
  NaN() { return 'not a number'; },
  null() { return 'null'; },
  undefined() { return 'undefined'; },
  true() { return 'true'; },
};
console.log(handlers[`${-0}`](), handlers[`${7n}`]());
const [huge, tiny, nothing, yes] = [1e21, 0.0000001, null, true];
const [missing] = [];
console.log(handlers[`${huge}`](), handlers[`${tiny}`](), handlers[`${huge * missing}`](), handlers[`${nothing}`](), handlers[`${missing}`](), handlers[`${yes}`]());

const named = { label() { return 'a label'; }, other() { return 'another'; } };
const key = { toString: () => 'label', valueOf: () => 'other' };
console.log(named[`${key}`]());

const textOf = (value) => `${value}`;
console.log(textOf(0) ? 'text' : 'empty', textOf(-0) === '0' ? 'unsigned' : 'signed', textOf('') ? 'text' : 'empty', textOf([]) ? 'text' : 'empty');
console.log(textOf(1) === 1 ? 'number' : 'string', textOf(false) ? 'text' : 'empty');
