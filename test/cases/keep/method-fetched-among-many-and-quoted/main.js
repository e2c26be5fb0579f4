import { many } from '../../many-classes.js';
const method = JSON.parse('"double"');
const services = [...many, new (class { double(n) { return n * 2; } })(), new (class { double(n) { return n + n; } })()];
const texts = [...many];
for (const service of services) texts.push(service[method]);
console.log(new Function(`return { ${texts.at(-1)} }`)()[method](4));
