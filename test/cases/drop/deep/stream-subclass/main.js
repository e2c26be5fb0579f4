// Node calls a stream's hooks, and none of its other methods.
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

class Shout extends Transform {
  _transform(chunk, _encoding, done) { done(null, this.shout(String(chunk))); }
  _flush(done) { done(null, '!'); }
  shout(text) { return text.toUpperCase(); }
  goneWhisper(text) { return text.toLowerCase(); }
}
const printer = new Writable({
  write(chunk, _encoding, done) {
    console.log(String(chunk));
    done();
  },
});
await pipeline(Readable.from(['hello']), new Shout(), printer);
