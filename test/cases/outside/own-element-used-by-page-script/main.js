class StarRating extends HTMLElement {
  static formAssociated = true;
  static observedAttributes = ['max'];
  #internals = this.attachInternals();
  attributeChangedCallback(name, before, after) {
    console.log(name, after);
  }
  formResetCallback() {
    console.log('reset');
  }
  rate(stars, options) {
    this.#internals.setFormValue(String(stars));
    if (options?.announce) console.log(stars, 'stars');
  }
}
customElements.define('star-rating', StarRating);
