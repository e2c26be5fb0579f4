class Draft { label() { return 'a draft'; } goneRevoke() { return 'revoked'; } }
const state = Object.freeze(new Proxy({ draft: new Draft() }, {}));
console.log(state.draft.label());
