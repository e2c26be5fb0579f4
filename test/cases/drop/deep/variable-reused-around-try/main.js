// Minified code uses one variable for many things. A `try` does not make them meet.
class Reader { read() { return 'read'; } close() { return 'goneReaderClosed'; } }
class Writer { read() { return 'goneWriterRead'; } close() { return 'closed'; } }

function run(item) {
  console.log(item.read());
  try {
    item = new Writer();
    console.log(item.close());
    item = new Reader();
    console.log(item.read());
  } catch {
    console.log(typeof item);
  }
}
run(new Reader());
