Array.prototype.firstLabel = function () { return this[0].label(); };
