import { share } from './external.js';
class Model { save() {} }
share(Model);
class Shape { static describe() { return 'a shape'; } save() {} }
setTimeout(() => {
  for (const name of Object.getOwnPropertyNames(Model.prototype)) console.log(new Shape()[name].describe?.());
});
