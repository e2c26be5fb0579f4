import { many } from '../../many-classes.js';
import './external.js';
class Job { run() { return 'ran'; } }
const values = [...many, new Job()];
console.log(performance.schedule(values.at(-1)));
