import { many } from '../../many-classes.js';
const [method, id] = JSON.parse('["start", "s3"]');
const services = [
  ...many,
  new (class { id = 's1'; start() { return 1; } })(),
  new (class { id = 's2'; start() { return 2; } })(),
  new (class { id = 's3'; start() { return 3; } })(),
];
const registry = new Map(many.map((each, index) => [index, each]));
for (const service of services) registry.set(service.id, service[method]);
console.log(registry.get(id)());
