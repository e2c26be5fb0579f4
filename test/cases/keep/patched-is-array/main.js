// Once `Array.isArray` is replaced, its answer says nothing of a value's type.
class List {
  first() {
    return 'first';
  }
}
const { isArray } = Array;
Array.isArray = (value) => isArray(value) || value instanceof List;
const list = new List();
const first = Array.isArray(list) ? list.first() : 'no list';
Array.isArray = isArray;
console.log(first);
