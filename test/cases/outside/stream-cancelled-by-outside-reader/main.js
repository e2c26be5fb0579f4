import { preview } from './external.js';
class Cursor {
  page = 0;
  encode() {
    return 'page=' + this.page;
  }
}
const cursor = new Cursor();
const pages = new ReadableStream(
  {
    pull(controller) {
      controller.enqueue('page ' + cursor.page++);
    },
    cancel(reason) {
      if (reason?.resumable) reason.saveCursor(cursor);
      else console.log('dropped');
    },
  },
  { highWaterMark: 0 },
);
await preview(pages);
