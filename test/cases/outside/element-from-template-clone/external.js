customElements.define(
  'user-card',
  class extends HTMLElement {
    set data(user) {
      this.textContent = user.displayName();
    }
    get selected() {
      return { since: 'today' };
    }
  },
);
