Element.prototype.tooltip = function (source) {
  this.title = source.tooltipText();
};
NodeList.prototype.mountAll = function (component) {
  for (const node of this) console.log(component.renderInto(node));
};
