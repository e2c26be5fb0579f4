// BigInt lacks the statics of Number, and only the instances of RegExp have a lastIndex.
console.log(BigInt.isInteger ? 'shared' : 'apart', Number.asIntN ? 'shared' : 'apart', BigInt.asIntN ? 'has' : 'lacks');
console.log('lastIndex' in RegExp.prototype ? 'prototype' : 'instance', 'lastIndex' in /a/ ? 'has' : 'lacks');
console.log(Object(1n) instanceof Number ? 'number' : 'bigint', Object(1) instanceof BigInt ? 'bigint' : 'number');
console.log(Object(1n).constructor === Number ? 'number' : 'bigint', BigInt.prototype === Number.prototype ? 'same' : 'other');
