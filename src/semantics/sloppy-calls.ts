import type { Call } from '../heap/call.ts';
import type { Obj } from '../heap/object.ts';
import { only, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Key } from '../ir/primitives.ts';
import type { Routine } from '../syntax/bindings.ts';
import { fillArray, newArgumentsObject } from './arrays.ts';
import type { Flow } from './flow.ts';

/** While a function of sloppy code runs, it shows its call to anyone:  save.arguments[0], save.caller */
export class SloppyCalls {
  private readonly flow: Flow;
  /** By function: its calls so far. */
  private readonly calls = new Map<Obj, Call[]>();
  private readonly argumentsObjects = new Map<Obj, Obj>();
  /** A call by way of a built-in does not tell who made it, so any sloppy function that runs may be a caller. */
  private callers: PointsToSet | undefined = undefined;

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

  read(objects: PointsToSet, key: Key, out: PointsToSet): void {
    const { flow } = this;
    const visit = (value: Value): void => {
      const routine = value.sort === 'object' ? value.closure?.routine : undefined;
      if (routine?.kind !== 'function' || routine.isStrict) return;
      flow.link(key.text === 'caller' ? this.allCallers() : only(this.argumentsOf(value as Obj, routine)), out);
    };
    flow.watch(objects, visit);
  }

  private allCallers(): PointsToSet {
    if (!this.callers) {
      this.callers = this.flow.newSet(this.flow.world);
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
    (call.origin ?? call).hasHiddenCallee = true;
    fillArray(this.flow, object, call.args);
  }
}
