class Page extends ArrayBuffer { describe() { return 'a page'; } }
console.log(new Uint8Array(new Page(1)).buffer.describe());
