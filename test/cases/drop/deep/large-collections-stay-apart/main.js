// One large collection escapes; another, which never meets it, does not.
import { many } from '../../../many-classes.js';
import { count } from './external.js';
import { others } from './others.js';
class Vase { id() { return 5; } goneFill() { return 'filled'; } }
console.log(count(many), [...others, new Vase()].pop().id());
