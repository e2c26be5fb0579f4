import { collect, Tray, trays } from './external.js';
let first, second;
function start() {
  first = new Tray();
  const made = new Tray();
  second = made;
}
start();
setTimeout(() => { collect(); console.log(trays()); });
