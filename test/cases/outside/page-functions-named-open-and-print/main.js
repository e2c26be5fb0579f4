const panel = open({ modal: true, heading: () => 'Settings' });
panel.attach({ markup: () => '<footer>' });
class Receipt {
  lines() {
    return ['tea', 'cake'];
  }
}
window.print(new Receipt());
console.log(new Option({ caption: () => 'Large' }).text);
console.log('DONE');
