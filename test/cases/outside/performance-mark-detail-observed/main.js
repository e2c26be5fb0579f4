import { observed } from './external.js';
class Span {
  route = '/checkout';
  cache = { hits: 3, misses: 1 };
}
performance.measure('render', { start: 0, duration: 5, detail: new Span() });
await observed;
