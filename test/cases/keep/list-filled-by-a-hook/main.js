// Nothing in the bundle fills the list, but its callback runs.
import './external.js';
const names = [];
if (globalThis.__COLLECTOR__) globalThis.__COLLECTOR__.fill(names);
names.forEach((name) => console.log(name));
