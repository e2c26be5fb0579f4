import { withAccessor } from './external.js';
class Row { label() { return 'a row'; } }
withAccessor({ get() { this.firstLabel = function () { return this[0].label(); }; } });
console.log([new Row()].firstLabel());
