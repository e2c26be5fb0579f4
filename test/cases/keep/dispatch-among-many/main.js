// The method must survive: its name arrives as text, and its receiver is one of very many.
import { many } from '../../many-classes.js';
class Printer { flush() { return 'flushed'; } }
const services = [...many, new Printer()];
const { service, method } = JSON.parse('{"service":150,"method":"flush"}');
console.log(services[service][method]());
