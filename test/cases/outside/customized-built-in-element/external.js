customElements.define(
  'sortable-list',
  class extends HTMLUListElement {
    set sorter(sorter) {
      console.log(['pear', 'fig', 'apple'].sort((a, b) => sorter.compareItems(a, b)).join());
    }
  },
  { extends: 'ul' },
);
