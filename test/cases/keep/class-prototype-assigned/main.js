class Row {}
try { Row.prototype = {}; console.log('written'); } catch { console.log('refused'); }
try { class Cell { static { this.prototype = {}; } } console.log('written'); } catch { console.log('refused'); }
try { const Sheet = class { static extra = (this['prototype'] = 1); }; console.log('written'); } catch { console.log('refused'); }
