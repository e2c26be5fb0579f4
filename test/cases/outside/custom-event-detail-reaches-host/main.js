class Cart {
  prices = [3, 4];
  totalPrice() {
    return this.prices.reduce((sum, price) => sum + price);
  }
}
const detail = { cart: new Cart(), handled: false };
document.getElementById('widget').dispatchEvent(new CustomEvent('cart-changed', { bubbles: true, detail }));
console.log(detail.handled ? 'handled' : 'ignored');
console.log('DONE');
