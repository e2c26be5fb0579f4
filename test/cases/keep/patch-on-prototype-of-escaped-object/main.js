import { share } from './external.js';
const state = {};
function task() {}
share(state, task);
class Row { label() { return 'a row'; } height() { return 20; } }
function install(object, callback) {
  object.constructor.prototype.describe = function () { return this.label(); };
  Object.defineProperty(Object.getPrototypeOf(object), 'extent', { get() { return this.height(); } });
  callback.__proto__.twice = function () { this(); this(); };
}
setTimeout(() => {
  install(state, task);
  console.log(new Row().describe(), new Row().extent);
  (() => console.log('called')).twice();
});
