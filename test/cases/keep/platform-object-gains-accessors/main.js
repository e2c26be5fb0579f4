// The methods must survive: other code adds accessors to platform objects that it is given, and these call them.
import { decorate } from './external.js';
class Source { rows() { return 2; } }
class Filter { test() { return 'passes'; } }
class Format { apply() { return 'formatted'; } }
const [target, response] = [new EventTarget(), new Response()];
decorate(target, response);
target.source = new Source();
target.query.add(new Filter());
console.log(response.status.describe(new Format()));
