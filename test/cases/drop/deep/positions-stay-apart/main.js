// A pattern or a spread takes each element from its own position.
class Reader { open() { return 'reading'; } close() { return 'goneReaderClose'; } }
class Writer { open() { return 'goneWriterOpen'; } close() { return 'closed'; } }
const channel = () => [new Reader(), new Writer()];
const [reader, writer] = channel();
console.log(reader.open(), writer.close());
const use = (first, second) => console.log(first.open(), second.close());
use(...channel());
