function open(panel) {
  console.log('opening', panel.heading(), panel.modal);
  return { closed: 'never', attach: (footer) => console.log(footer.markup()) };
}
function print(receipt) {
  console.log(receipt.lines().join('/'));
}
var Option = class {
  constructor(source) {
    this.text = source.caption();
  }
};
