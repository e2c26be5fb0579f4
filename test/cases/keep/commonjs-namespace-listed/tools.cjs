exports.drill = () => 'drill';
exports.plane = () => 'plane';
exports.file = () => 'file';
