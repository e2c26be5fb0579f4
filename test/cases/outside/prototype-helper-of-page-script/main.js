class Help {
  tooltipText() {
    return 'Saves the draft';
  }
}
class Menu {
  renderInto(node) {
    return 'menu in ' + node.localName;
  }
}
const button = document.createElement('button');
button.tooltip(new Help());
console.log(button.title);
document.querySelectorAll('nav').mountAll(new Menu());
console.log('DONE');
