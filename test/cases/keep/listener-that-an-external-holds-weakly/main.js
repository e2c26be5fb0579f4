import { collect, listen, listeners } from './external.js';
class View {
  constructor() {
    const listener = () => 'heard';
    this.listener = listener;
    listen(listener);
  }
  ping() { return 'alive'; }
}
const view = new View();
setTimeout(() => { collect(); console.log(view.ping(), listeners()); });
