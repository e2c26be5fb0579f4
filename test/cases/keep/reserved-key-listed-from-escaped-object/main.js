import { share } from './external.js';
class Shape { static describe() { return 'a shape'; } }
const options = { steps: { constructor: true } };
share(options);
setTimeout(() => {
  for (const step of Object.keys(options.steps)) console.log(new Shape()[step].describe());
});
