import { workerData } from 'node:worker_threads';
const { port, settings } = workerData;
port.once('message', (task) => {
  port.postMessage({ text: `${task.file} at ${settings.quality} to ${task.sizes.get('thumb').width}`, ok: true });
  port.close();
});
