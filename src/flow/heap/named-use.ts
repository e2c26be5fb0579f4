import { Type } from '../../program/types.ts';
import type { Call } from '../call.ts';
import { callValue } from '../calls.ts';
import type { Cell, Value } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { KINDS, type Key } from '../primitives.ts';
import { Watcher } from '../watcher.ts';
import { access, invokeOn } from './access.ts';
import { Families, Mode } from './object.ts';

/** Lies beside the primitive kinds in `NamedUse.state`. */
const IN_DOUBT = Type.primitive + 1;

/**
 * A use of a spelled key on each value of a cell. The name may turn out to be one that only other code can have put there:
 * a member of a custom element, or a built-in that is newer than our tables.
 */
abstract class NamedUse extends Watcher {
  protected readonly objects: Cell;
  protected readonly key: Key;
  /** The kinds of primitive that it has met, and whether a doubt is open. */
  private state: number;

  constructor(objects: Cell, key: Key) {
    super();
    this.objects = objects;
    this.key = key;
    this.state = key.form === 'constant' && !key.isNumeric ? 0 : IN_DOUBT;
  }

  protected abstract use(flow: Flow, value: Value): void;

  protected abstract useForeignMember(flow: Flow): void;

  meet(flow: Flow, value: Value): void {
    if (value === flow.mixture.token) return this.use(flow, value);
    if ((this.state & IN_DOUBT) === 0 && this.raisesDoubt(flow, value)) this.doubt(flow);
    if (value.sort !== 'primitive' || value.form === 'marker') return this.use(flow, value);
    // All strings have the same members.
    const kind = value.types & Type.primitive & ~Type.nullish & ~this.state;
    this.state |= kind;
    if (kind !== 0) this.use(flow, KINDS[31 - Math.clz32(kind)]);
  }

  private raisesDoubt(flow: Flow, value: Value): boolean {
    if (value.sort === 'object' && value.isPlatform && !flow.isUnheardOf(this.key)) return true;
    return (value.sort === 'primitive' || value.isPinned || value.family === Families.containers) && flow.isUnheardOf(this.key);
  }

  private doubt(flow: Flow): void {
    this.state |= IN_DOUBT;
    flow.doubt(() => {
      if (flow.realm.mayBeForeign(this.objects, this.key)) this.useForeignMember(flow);
      else this.state &= ~IN_DOUBT;
    });
  }
}

export class NamedRead extends NamedUse {
  protected readonly out: Cell;

  constructor(objects: Cell, key: Key, out: Cell) {
    super(objects, key);
    this.out = out;
  }

  protected use(flow: Flow, value: Value): void {
    access(flow, value, this.key, Mode.read, this.out);
  }

  protected useForeignMember(flow: Flow): void {
    flow.add(this.out, flow.realm.stranger);
  }
}

export class NamedCall extends NamedUse {
  private readonly call: Call;

  constructor(objects: Cell, key: Key, call: Call) {
    super(objects, key);
    this.call = call;
  }

  protected use(flow: Flow, value: Value): void {
    invokeOn(flow, value, this.key, this.call);
  }

  protected useForeignMember(flow: Flow): void {
    callValue(flow, this.call, flow.realm.stranger, this.objects);
  }
}
