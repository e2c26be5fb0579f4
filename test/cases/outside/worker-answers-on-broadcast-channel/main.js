class Blur {
  kind = 'blur';
  constructor(radius) {
    this.radius = radius;
  }
}
const results = new BroadcastChannel('results');
const reply = new Promise((resolve) => (results.onmessage = resolve));
const worker = new Worker('/external-worker.js', { name: 'filters', type: 'module' });
const pixels = new ArrayBuffer(16);
worker.postMessage({ replyOn: 'results', filters: new Set([new Blur(3)]), pixels }, { transfer: [pixels] });
console.log((await reply).data.text, pixels.byteLength);
console.log('DONE');
