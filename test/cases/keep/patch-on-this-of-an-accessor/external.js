export function withAccessor(descriptor) {
  Object.defineProperty(Array.prototype, 'install', descriptor);
  return Array.prototype.install;
}
