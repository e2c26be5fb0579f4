class Dialog {
  open = true;
  constructor(root) {
    root.controller = this;
  }
  dismiss(source = 'code') {
    this.open = false;
    console.log('dismissed by', source);
  }
}
const dialog = new Dialog(document.querySelector('.dialog'));
document.querySelector('button').click();
console.log(dialog.open ? 'open' : 'closed');
console.log('DONE');
