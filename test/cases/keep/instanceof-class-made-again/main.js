const errors = {};
for (const name of ['NotFound', 'Timeout']) errors[name] = class extends Error {};
console.log(new errors.Timeout() instanceof errors.NotFound ? 'not found' : 'other');

function defineError(name) { return class extends Error { name = name; }; }
const Refused = defineError('Refused');
const Closed = defineError('Closed');
console.log(new Closed() instanceof Refused ? 'refused' : 'other');

const [Left, Right] = [1, 2].map(() => class { size() { return 1; } });
function measure(shape) { return shape instanceof Left ? 0 : shape.size(); }
console.log(measure(new Right()), measure({ size() { return 2; } }));

function defineRecord() { return function (fields) { return fields; }; }
const User = defineRecord();
const Order = defineRecord();
console.log(new User() instanceof Order ? 'an order' : 'other');
