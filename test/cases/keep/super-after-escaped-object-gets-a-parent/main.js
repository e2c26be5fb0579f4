import { mix } from './external.js';
class Row { label() { return 'a row'; } }
const view = { show() { return super.show(new Row()); } };
mix(view);
console.log(view.show());
