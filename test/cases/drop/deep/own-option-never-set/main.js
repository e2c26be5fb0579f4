// A test for an own member that no caller's literal has.
function configure(options) {
  if (options.hasOwnProperty('precision')) console.log('precision', options.precision);
  else console.log('goneDefaultPrecision');
  if (Object.prototype.hasOwnProperty.call(options, 'alphabet')) console.log('goneAlphabet');
  if (Object.hasOwn(options, 'toString')) console.log('goneOwnText');
}
configure({ precision: 4 });
