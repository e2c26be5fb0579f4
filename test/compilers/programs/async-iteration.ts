class Page {
  read() {
    return 'page';
  }
  goneTear() {
    return 'goneTear';
  }
}
class Book {
  async *[Symbol.asyncIterator]() {
    yield new Page();
  }
  goneBurn() {
    return 'goneBurn';
  }
}
async function main() {
  for await (const page of new Book()) console.log(page.read());
}
main();
