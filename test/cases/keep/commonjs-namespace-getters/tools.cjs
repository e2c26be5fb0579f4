module.exports = { plane: 'plane', file: 'file' };
