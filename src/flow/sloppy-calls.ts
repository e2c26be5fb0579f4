import type { Routine } from '../program/bindings.ts';
import { fillArray } from './arrays.ts';
import { newArgumentsObject } from './binding.ts';
import type { Call } from './call.ts';
import { Cell, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { watchObjects } from './heap/crowd.ts';
import type { Obj } from './heap/object.ts';
import type { Key } from './primitives.ts';

/** While a function of sloppy code runs, it shows its call to anyone:  save.arguments[0], save.caller */
export class SloppyCalls {
  private readonly flow: Flow;
  /** By function: its calls so far. */
  private readonly calls = new Map<Obj, Call[]>();
  private readonly argumentsObjects = new Map<Obj, Obj>();
  /** A call by way of a built-in or a hub does not tell who made it, so any sloppy function that runs may be a caller. */
  private callers: Cell | undefined = undefined;

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** `callee` is a function of sloppy code. */
  note(callee: Obj, call: Call): void {
    const object = this.argumentsObjects.get(callee);
    if (object) this.show(call, object);
    if (this.calls.get(callee)?.push(call)) return;
    this.calls.set(callee, [call]);
    if (this.callers) this.flow.add(this.callers, callee);
  }

  isShownBy({ form, text }: Key): boolean {
    return this.flow.program.format !== 'es' && form === 'constant' && (text === 'caller' || text === 'arguments');
  }

  read(objects: Cell, key: Key, out: Cell): void {
    const { flow } = this;
    const visit = (value: Value): void => {
      if (value.sort === 'primitive') return;
      if (value.sort === 'crowd') return watchObjects(flow, value, visit);
      const routine = value.closure?.routine;
      if (routine?.kind !== 'function' || routine.isStrict) return;
      flow.link(key.text === 'caller' ? this.allCallers() : only(this.argumentsOf(value, routine)), out);
    };
    flow.watch(objects, (value) => (value === flow.mixture.token ? flow.mixture.population.watchFunctions(visit) : visit(value)));
  }

  private allCallers(): Cell {
    if (!this.callers) {
      this.callers = new Cell();
      for (const callee of this.calls.keys()) this.flow.add(this.callers, callee);
    }
    return this.callers;
  }

  private argumentsOf(callee: Obj, routine: Routine): Obj {
    let object = this.argumentsObjects.get(callee);
    if (!object) {
      this.argumentsObjects.set(callee, (object = newArgumentsObject(this.flow, callee, routine)));
      for (const call of this.calls.get(callee) ?? []) this.show(call, object);
    }
    return object;
  }

  private show(call: Call, object: Obj): void {
    (call.origin ?? call).isOpaque = true;
    fillArray(this.flow, object, call.args);
  }
}
