// The method must survive: the program's own custom event has the name of an ordinary one.
class Cart { total() { return 3; } }
const target = new EventTarget();
target.addEventListener('click', (event) => console.log(event.detail.cart ? event.detail.cart.total() : 'no cart'));
target.dispatchEvent(new CustomEvent('click', { detail: { cart: new Cart() } }));
