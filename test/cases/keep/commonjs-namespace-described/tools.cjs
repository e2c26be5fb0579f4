exports.count = 0;
exports.add = () => exports.count++;
exports.drill = { run: () => 'drills' };
