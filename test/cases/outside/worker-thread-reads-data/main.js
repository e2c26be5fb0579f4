import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
class Task {
  ok = false;
  sizes = new Map([['thumb', { width: 64 }]]);
  constructor(file) {
    this.file = file;
  }
}
const { port1, port2 } = new MessageChannel();
new Worker('./external-worker.js', { workerData: { port: port2, settings: { quality: 80 } }, transferList: [port2] });
port1.postMessage(new Task('cat.png'));
const [reply] = await once(port1, 'message');
console.log(reply.ok ? reply.text : 'failed');
