export function extend({ prototype }) {
  prototype.firstLabel = function () { return this[0].label(); };
}
