import { startUpload } from './external.js';
class Cancelled {
  keepPartial = true;
  describe() {
    return 'the user left';
  }
}
const controller = new AbortController();
startUpload(AbortSignal.any([controller.signal, new AbortController().signal]));
controller.abort(new Cancelled());
