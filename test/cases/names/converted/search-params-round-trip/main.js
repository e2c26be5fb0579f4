function byPrice() {}
class Products {}
const url = new URL(Products.name, 'https://shop.example/api/');
url.searchParams.set('sort', byPrice.name);
console.log(url.pathname === '/api/Products', new URLSearchParams(url.search).get('sort') === 'byPrice');
