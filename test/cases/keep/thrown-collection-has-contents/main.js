import { fail } from './external.js';
try {
  fail();
} catch (problems) {
  console.log(Map.prototype.get.call(problems, 'name') ? 'a bad name' : 'a good name');
}
