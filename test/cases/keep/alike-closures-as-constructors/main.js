// Functions that see nothing of their frame share one value, yet each is a separate object.
const make = (label) => {
  const made = function (value) { return value; };
  made.prototype = { name() { return label; } };
  return made;
};
const First = make('first');
const Second = make('second');
console.log(First === Second ? 'same' : 'different', new First().name(), new Second().name());
