// A bundler keeps every member of a class, object or enum that is used at all.
// The comments in these files say which ones enum-shake drops, and why the others stay.
import { Cart } from './cart';
import { Delivery, Size } from './enums';
import { format } from './format';
import { Money } from './money';

const cart = new Cart();
cart.add({ title: 'Tea', size: Size.Small, price: new Money(450) });
cart.add({ title: 'Teapot', size: Size.Large, price: new Money(2900) });

const receipt = [
  format.heading('Receipt'),
  ...[...cart].map((item) => format.row(`${item.title} (${Size[item.size]})`, `${item.price}`)),
  format.row('Total', `${cart.total(Delivery.Courier)}`),
].join('\n');

document.querySelector('#receipt')!.textContent = receipt;
console.log(receipt);
console.log(JSON.stringify(cart));
console.log('DONE');
