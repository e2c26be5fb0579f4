// A stream learns of its source by the `pipe` event.
import { Readable } from 'node:stream';
import { target } from './external.js';

class Report extends Readable {
  _read() { this.push(null); }
  fileName() { return 'report.csv'; }
}
new Report().pipe(target);
