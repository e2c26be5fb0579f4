document.addEventListener('cart-changed', (event) => {
  console.log('total', event.detail.cart.totalPrice());
  event.detail.handled = true;
});
