import { NONE, blanks, plus } from '../program/lists.ts';
import { Arguments, Call } from './call.ts';
import { Callees } from './calls.ts';
import { MIXTURE_BIT, only, type Cell } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Frame, Register } from './frame.ts';
import { NamedCall } from './heap/named-use.ts';
import { spreadList } from './iteration.ts';
import type { Key } from './primitives.ts';
import { Rule } from './rules.ts';
import type { Site } from './site.ts';

/** A call as it is written, without its callee. */
export class CallPlan {
  readonly site: Site;
  private readonly registers: readonly Register[];
  /** By position. Missing if no argument is spread. */
  private readonly isSpread: readonly boolean[] | undefined;
  /** What only the `catch` around it gets. */
  private readonly guard: Cell | undefined;

  constructor(site: Site, registers: readonly Register[], isSpread: readonly boolean[] | undefined, guard: Cell | undefined) {
    this.site = site;
    this.registers = registers;
    this.isSpread = isSpread;
    this.guard = guard;
  }

  callIn(flow: Flow, frame: Frame, result?: Cell): Call {
    const { site, registers, isSpread, guard } = this;
    const cells = registers.length === 0 ? NONE : blanks<Cell>(registers.length);
    for (let index = 0; index < registers.length; index++) cells[index] = frame.cell(registers[index]);
    const call = new Call(site, isSpread ? spreadList(flow, cells, isSpread) : Arguments.of(cells), result);
    call.caller = frame.whole;
    call.unwinder = guard ? undefined : call.caller;
    call.thrownBack = guard;
    call.depth = frame.depth;
    site.calls = plus(site.calls, call);
    return call;
  }

  /** The call, which gives `register` its result. What is done to the token gives the token, so that result needs no cell of its own. */
  callOn(flow: Flow, frame: Frame, subject: Cell, register: Register): Call {
    const { mixture } = flow;
    const isMixed = (subject.bits & MIXTURE_BIT) !== 0 && flow.isHasty(this.site);
    const call = this.callIn(flow, frame, isMixed ? mixture.intake : undefined);
    frame.cells[register] = isMixed ? only(mixture.token) : call.result;
    return call;
  }
}

// callee(args):  function ∈ cell(callee) ⇒ call(function, this: receiver, args), and its result ⊆ cell(register)
export class CallOfValue extends Rule {
  private readonly register: Register;
  private readonly plan: CallPlan;
  private readonly callee: Register;
  private readonly receiver: Register;

  constructor(register: Register, plan: CallPlan, callee: Register, receiver: Register) {
    super(plan.site);
    this.register = register;
    this.plan = plan;
    this.callee = callee;
    this.receiver = receiver;
  }

  apply(flow: Flow, frame: Frame): void {
    const callees = frame.cell(this.callee);
    const call = this.plan.callOn(flow, frame, callees, this.register);
    this.site.visit(frame, callees);
    flow.attach(callees, new Callees(call, frame.cell(this.receiver)));
  }
}

// object.key(args):  value ∈ cell(object) ⇒ call(value.key, this: value, args), and its result ⊆ cell(register)
export class CallByName extends Rule {
  private readonly register: Register;
  private readonly plan: CallPlan;
  private readonly object: Register;
  private readonly key: Key;

  constructor(register: Register, plan: CallPlan, object: Register, key: Key) {
    super(plan.site);
    this.register = register;
    this.plan = plan;
    this.object = object;
    this.key = key;
  }

  apply(flow: Flow, frame: Frame): void {
    const objects = frame.cell(this.object);
    const call = this.plan.callOn(flow, frame, objects, this.register);
    this.site.visit(frame, objects, only(this.key));
    flow.attach(objects, new NamedCall(objects, this.key, call));
  }
}
