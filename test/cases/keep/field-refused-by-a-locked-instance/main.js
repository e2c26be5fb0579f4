class Sealed { constructor() { Object.preventExtensions(this); } }
class Sub extends Sealed { extra; }
try { new Sub(); console.log('made'); } catch { console.log('threw'); }
const frozen = Object.freeze({});
class Shared { constructor() { return frozen; } }
class Heir extends Shared { extra = 1; }
try { new Heir(); console.log('made'); } catch { console.log('threw'); }
