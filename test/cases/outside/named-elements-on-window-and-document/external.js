document.addEventListener('search-ready', () => {
  console.log(document.getElementById('results').controller.summary(), document.forms.search.validator.accepts('tea'));
  console.log('DONE');
});
