customElements.define(
  'line-chart',
  class extends HTMLElement {
    connectedCallback() {
      console.log(this.series.points().map((n) => this.axis.format(n) + this.axis.unit).join());
    }
  },
);
