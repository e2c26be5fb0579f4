customElements.define(
  'date-range',
  class extends HTMLElement {
    get value() {
      return { from: 1, to: 9 };
    }
    select(range) {
      console.log('selected', range.firstDay(), range.inclusive);
    }
  },
);
