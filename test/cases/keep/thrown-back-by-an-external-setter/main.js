import { strict } from './external.js';
class Value { describe() { return 'a value'; } }
try { strict.value = new Value(); } catch (error) { console.log(error.describe()); }
