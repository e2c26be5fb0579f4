import { EventEmitter } from 'node:events';
class Declined extends Error {
  advice() {
    return 'try another card';
  }
}
class Payments extends EventEmitter {
  constructor() {
    super({ captureRejections: true });
  }
  [Symbol.for('nodejs.rejection')](error, event, order) {
    console.log(event, order.reference(), error.advice());
  }
}
const payments = new Payments();
payments.on('charge', async () => {
  throw new Declined();
});
payments.emit('charge', { reference: () => 'A-1' });
