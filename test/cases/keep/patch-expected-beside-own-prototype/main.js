// An object of the program's that is hung on a built-in as `prototype` is no built-in, and still takes writes under unknown keys.
class Tag { text() { return 'tag'; } }
const shelf = {};
Math.prototype = shelf;
setTimeout(() => {
  console.log(typeof globalThis[JSON.parse('"Set"')]);
  setTimeout(() => {
    shelf[JSON.parse('0')] = new Tag();
    shelf[JSON.parse('"0"')] = new Tag();
    console.log(shelf[0].text());
  });
});
