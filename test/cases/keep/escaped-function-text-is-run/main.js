import { share } from './external.js';
const page = { isOpen: true };
function locate() {
  try {
    return page.isOpen ? 'on the page' : 'closed';
  } catch {
    return 'elsewhere';
  }
}
share(locate);
const runText = () => new Function(`return (${locate.toString()})()`)();
setTimeout(() => console.log(runText()));
