import { Worker } from 'node:worker_threads';
import { PROGRESS_MS } from '../../pipeline/run.ts';

// A worker's console goes through the main thread, which is busy.
const TICKER = `
const { parentPort, workerData: { interval, started } } = process.getBuiltinModule('node:worker_threads');
const { writeSync } = process.getBuiltinModule('node:fs');
let step;
parentPort.on('message', (text) => (step = text));
setInterval(() => step && writeSync(2, step + '… ' + Math.round((Date.now() - started) / 1000) + ' s\\n'), interval);
`;

/** Says on standard error what a long run is doing. The analysis never yields, so the clock has a thread of its own. */
export class Progress {
  readonly #worker: Worker;

  constructor(interval = PROGRESS_MS) {
    this.#worker = new Worker(TICKER, { eval: true, execArgv: [], workerData: { interval, started: Date.now() } });
    // If standard error is closed, nobody is watching.
    this.#worker.on('error', () => {});
  }

  show(step: string): void {
    this.#worker.postMessage(step);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
