class Results {
  summary() {
    return '3 hits';
  }
}
results.controller = new Results();
document.search.validator = { accepts: (text) => text.length > 2 };
console.log(document.search.q.value);
document.dispatchEvent(new Event('search-ready'));
