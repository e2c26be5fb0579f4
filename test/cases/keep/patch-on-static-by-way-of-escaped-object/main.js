import { share } from './external.js';
const environment = { math: Math };
share(environment);
class Length { rounded() { return 3; } }
function install(host) {
  host.math.whole = (length) => length.rounded();
}
setTimeout(() => {
  install(environment);
  console.log(Math.whole ? Math.whole(new Length()) : 'missing');
});
