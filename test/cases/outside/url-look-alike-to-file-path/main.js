import { fileURLToPath, format } from 'node:url';
class AssetUrl {
  protocol = 'file:';
  hostname = '';
  constructor(name) {
    this.pathname = '/assets/' + name;
  }
  get href() {
    return 'file://' + this.pathname;
  }
}
console.log(fileURLToPath(new AssetUrl('logo%20dark.svg')));
console.log(format({ protocol: 'https', hostname: 'shop.example', pathname: '/find', query: { term: 'tea', page: 2 }, hash: 'top' }));
