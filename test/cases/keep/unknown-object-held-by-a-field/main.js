import { collect, Tray, trays } from './external.js';
class App {
  tray = new Tray();
  start() {
    const second = new Tray(), third = new Tray();
    this.second = second;
    this.parts = { list: [third] };
  }
  ping() { return 'alive'; }
}
const app = new App();
app.start();
setTimeout(() => { collect(); console.log(app.ping(), trays()); });
