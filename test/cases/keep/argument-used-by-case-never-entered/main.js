// A case that is never entered still has its test run and its functions hoisted.
function route(type, config) {
  switch (type) {
    case config.types.add: return 'add';
    default: return 'other';
  }
}
console.log(route('remove', { types: { add: 'add' } }));

function greet(kind, options) {
  switch (kind) {
    case 'plain': return text();
    case 'loud':
      function text() { return options.greeting; }
  }
}
console.log(greet('plain', { greeting: 'hello' }));
