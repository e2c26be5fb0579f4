import type { Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Site } from './site.ts';

/** Meets each value that one cell has or gets. The busiest rules are subclasses, which take a third of the room of a closure. */
export abstract class Watcher {
  /** The place on whose behalf it works. */
  site: Site | undefined = undefined;
  /** A cell's watchers form a ring, so that one field gives both the first and the last. */
  next: Watcher = this;

  abstract meet(flow: Flow, value: Value): void;
}

export class Callback extends Watcher {
  private readonly run: (value: Value) => void;

  constructor(run: (value: Value) => void) {
    super();
    this.run = run;
  }

  meet(_flow: Flow, value: Value): void {
    this.run(value);
  }
}
