const TICK_MS = 100;

/**
 * Makes the `renderChunk` calls of one output wait for each other.
 * It must be able to give up: when an earlier plugin throws, Rolldown waits for the other chunks before it says so.
 */
export class Barrier {
  /** The code of the chunks that have arrived, by file name. */
  readonly codes = new Map<string, string>();
  readonly opened: Promise<'full' | 'stalled' | 'cancelled'>;
  readonly #total: number;
  #open!: (outcome: 'full' | 'stalled' | 'cancelled') => void;
  #idleMs = 0;

  constructor(total: number, patienceMs: number) {
    this.#total = total;
    // Counting ticks, not time, forgives a plugin that blocks the event loop: its whole run is one tick.
    const timer = setInterval(() => {
      this.#idleMs += TICK_MS;
      if (this.#idleMs >= patienceMs) this.#open('stalled');
    }, TICK_MS);
    this.opened = new Promise((resolve) => {
      this.#open = (outcome): void => {
        clearInterval(timer);
        resolve(outcome);
      };
    });
  }

  arrive(fileName: string, code: string): void {
    this.codes.set(fileName, code);
    this.#idleMs = 0;
    if (this.codes.size === this.#total) this.#open('full');
  }

  cancel(): void {
    this.#open('cancelled');
  }
}
