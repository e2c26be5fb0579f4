class User {
  constructor(first, last) {
    this.first = first;
    this.last = last;
  }
  displayName() {
    return this.last + ', ' + this.first;
  }
}
const list = document.querySelector('ul');
list.append(document.getElementById('row').content.cloneNode(true));
for (const item of list.children) {
  const card = item.firstElementChild;
  card.data = new User('Ada', 'Lovelace');
  console.log(card.textContent, typeof card.selected === 'object' ? card.selected.since : 'a flag');
}
console.log('DONE');
