import { Worker } from 'node:worker_threads';

/** Only ends a hang: a program takes a few milliseconds. */
const PATIENCE_MS = 5000;
/** Node frees the realms of ES modules late or never. */
const RUNS_PER_WORKER = 1000;

/** Runs programs, one at a time. A worker thread can be given the flag for ES modules in `node:vm`, and can be stopped. */
export class Runner {
  #worker;
  #runs = 0;

  /** The lines that the program prints, or `['hangs']`. */
  async run({ format, files }) {
    if (++this.#runs % RUNS_PER_WORKER === 0) await this.close();
    const worker = (this.#worker ??= new Worker(new URL('realm.js', import.meta.url), {
      execArgv: ['--experimental-vm-modules', '--no-warnings'],
    }));
    let timer;
    const lines = await new Promise((resolve, reject) => {
      timer = setTimeout(resolve, PATIENCE_MS);
      worker.removeAllListeners('error').once('error', reject).once('message', resolve).postMessage({ format, files });
    }).finally(() => clearTimeout(timer));
    if (!lines) await this.close();
    return lines ?? ['hangs'];
  }

  async close() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}
