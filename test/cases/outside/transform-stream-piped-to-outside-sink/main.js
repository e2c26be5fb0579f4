import { ledger } from './external.js';
class Entry {
  constructor(account, cents) {
    this.account = account;
    this.cents = cents;
  }
  formatAmount() {
    return (this.cents / 100).toFixed(2);
  }
}
class Parser {
  transform(line, controller) {
    const [account, cents] = line.split(':');
    controller.enqueue(new Entry(account, Number(cents)));
  }
  flush(controller) {
    controller.enqueue(new Entry('end', 0));
  }
}
await new Blob(['rent:95000']).stream().pipeThrough(new TextDecoderStream()).pipeThrough(new TransformStream(new Parser())).pipeTo(ledger);
