class Matrix {}
Object.defineProperty(Matrix.prototype, Symbol.toStringTag, { value: Matrix.name });
const kindOf = (value) => `${value}`.slice(8, -1);
console.log(JSON.stringify({ kind: kindOf(new Matrix()) }));
