import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
class BulkInsert extends Writable {
  constructor() {
    super({ objectMode: true });
  }
  _construct(done) {
    console.log('connected');
    done();
  }
  _writev(rows, done) {
    console.log(rows.map(({ chunk }) => chunk.values()).join(' '));
    done();
  }
  _final(done) {
    console.log('committed');
    done();
  }
  _destroy(error, done) {
    console.log(error ? 'rolled back' : 'closed');
    done(error);
  }
}
const row = (id) => ({ values: () => `(${id})` });
const sink = new BulkInsert();
sink.write(row(1));
sink.write(row(2));
await finished(sink.end());
