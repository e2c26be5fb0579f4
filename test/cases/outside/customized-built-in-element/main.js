class ByLength {
  compareItems(a, b) {
    return a.length - b.length;
  }
}
document.createElement('ul', { is: 'sortable-list' }).sorter = new ByLength();
console.log('DONE');
