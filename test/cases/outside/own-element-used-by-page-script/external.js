customElements.whenDefined('star-rating').then(() => {
  const rating = document.querySelector('star-rating');
  rating.rate(4, { announce: true });
  console.log(new FormData(document.forms.review).get('stars'));
  document.forms.review.reset();
  console.log('DONE');
});
