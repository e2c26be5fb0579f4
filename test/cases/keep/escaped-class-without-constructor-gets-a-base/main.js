import { rebase } from './external.js';
class Row { label() { return 'a row'; } }
class Base {} class View extends Base {}
rebase(View); new View(new Row());
