import { Basket } from '../../shop/basket.ts';

let count = 0;
const add = () => (document.querySelector('output').value = new Basket(++count).total());
add();
const button = document.querySelector('button');
button.onclick = add;
// Only the service worker knows the next page.
navigator.serviceWorker.ready.then(() => (button.disabled = false));
