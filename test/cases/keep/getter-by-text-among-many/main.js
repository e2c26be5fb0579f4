// The getter and the field must survive: column names arrive as text, and the row is one of very many.
import { many } from '../../many-classes.js';
class Person {
  born = 1990;
  get initials() { return 'AB'; }
}
const row = [...many, new Person()].pop();
console.log(JSON.parse('["initials","born"]').map((column) => row[column]).join());
