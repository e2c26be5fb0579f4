module.exports = class {
  static drill() {}
  static plane() {}
};
