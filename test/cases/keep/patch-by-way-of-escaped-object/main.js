import { share } from './external.js';
const environment = { List: Array };
share(environment);
function install(host) {
  host.List.prototype.each = function (visit) { this.forEach(visit); };
}
class Row { label() { return 'a row'; } }
setTimeout(() => {
  install(environment);
  [new Row()].each((row) => console.log(row.label()));
});
