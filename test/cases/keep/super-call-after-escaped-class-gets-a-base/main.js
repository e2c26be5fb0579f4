import { rebase } from './external.js';
class Row { label() { return 'a row'; } }
class Base {}
class View extends Base { constructor() { super(new Row()); } }
rebase(View);
new View();
