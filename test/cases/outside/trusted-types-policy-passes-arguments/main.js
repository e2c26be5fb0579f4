class Rules {
  clean(html) {
    return html.replace(/<\/?i>/g, '');
  }
}
const policy = trustedTypes.createPolicy('comments', {
  createHTML: (html, rules) => (rules ? rules.clean(html) : 'no rules'),
});
const comment = document.createElement('div');
comment.innerHTML = policy.createHTML('<b>good</b> <i>tea</i>', new Rules());
console.log(comment.innerHTML);
console.log('DONE');
