import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { announce, partOf } from '../heap/lookups.ts';
import { defineValue } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { PointsToSet } from '../heap/sets.ts';
import { FOREIGN_KEY, OWN_KEY, type Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { memberNameOf } from '../syntax/ast.ts';
import type { Library } from './library.ts';
import { isIndexOrWellKnown, type Standard } from './standard.ts';
import { findsNothingElse, newUnseenMember } from './unseen-members.ts';
import { Writes } from './writes.ts';

/** The members that built-ins may have gained beside their standard ones, through a write to an unknown value or from unknown code. */
export class Additions {
  readonly anywhere = new Writes();
  /** Those that may land on `Object.prototype` or `Function.prototype`. */
  readonly onRoots = new Writes();
  /** The getter or setter of a member that is written to an unknown value. */
  readonly accessor: PointsToSet;
  private readonly library: Library;
  private readonly flow: Flow;
  private readonly standard: Standard;
  /** The built-ins that may have gained any member at all, each with what those who were handed it may have put there. */
  private readonly opened = new Map<Obj, Set<PointsToSet>>();
  private readonly added: PointsToSet;
  private isBehind = false;

  constructor(library: Library, standard: Standard) {
    this.library = library;
    this.flow = library.flow;
    this.standard = standard;
    this.added = newUnseenMember(library, 'a patch', (call, run) => this.whenRun(call, run));
    this.accessor = newUnseenMember(library, 'a patch', (_call, run) => run());
  }

  open(builtIn: Obj, values?: PointsToSet): void {
    const known = this.opened.get(builtIn) ?? new Set();
    this.opened.set(builtIn, values ? known.add(values) : known);
    this.catchUp();
  }

  /** Each built-in has one member for all that it gains. Showing that to its lookups again is costly, so it waits for many writes. */
  catchUp(): void {
    if (this.isBehind) return;
    this.isBehind = true;
    this.flow.defer(() => {
      const { standard } = this;
      this.isBehind = false;
      const named = [...standard.globals.values()];
      const owners = new Set([...named, ...named.flatMap((each) => standard.prototypeOf(each)), ...this.opened.keys()]);
      for (const owner of owners) if (owner.hasFixedKey && !standard.isRoot(owner)) this.addTo(owner, this.anywhere);
      // All functions inherit from this one too.
      this.addTo(this.library.objectPrototype, this.onRoots);
    });
  }

  private addTo(owner: Obj, writes: Writes): void {
    const { flow, opened } = this;
    if (writes.size === 0 && !opened.has(owner)) return;
    const mayGain = (key: Key): boolean => !isIndexOrWellKnown(key) && !this.standard.isUsed(owner, key);
    if (owner.hasFixedKey !== isIndexOrWellKnown)
      owner.hasFixedKey = (key) => !mayGain(key) || !(opened.has(owner) || writes.mayName(key));
    const add = (key: Key): Member => defineValue(flow, owner, key, this.added, true);
    for (const [key, { mayBeAccessor }] of writes)
      if (mayBeAccessor && mayGain(key))
        addAccessors(flow, add(!key.isDynamic ? key : flow.isStrict ? OWN_KEY : FOREIGN_KEY), this.accessor);
    for (const values of opened.get(owner) ?? []) flow.link(values, add(OWN_KEY).value);
    for (const member of [add(OWN_KEY), owner.members!.get(FOREIGN_KEY)]) if (member) announce(flow, member);
  }

  /** A method call is mostly meant for the other objects in its set, unless a write nearby spells the same name. */
  private whenRun(call: Call, run: () => void): void {
    const { flow } = this;
    const node = call.caller && call.site!.node;
    const name = node?.type === 'CallExpression' ? methodNameOf(node.callee) : undefined;
    if (name === undefined || flow.isStrict) return run();
    const key = flow.constants.string(name);
    flow.when(
      () => [...(this.anywhere.get(key)?.authors ?? [])].some((author) => flow.areAdjacent(author, call.package)),
      run,
    );
    flow.defer(run, () => findsNothingElse(call));
  }
}

/** `page.next.bind(page)` is about `next`. */
function methodNameOf(callee: ast.AnyNode): string | undefined {
  const name = memberNameOf(callee);
  const goesThroughFunction = name === 'call' || name === 'apply' || name === 'bind';
  return (goesThroughFunction && memberNameOf((callee as ast.MemberExpression).object)) || name;
}

export function addAccessors(flow: Flow, patch: Member, accessors: PointsToSet): void {
  for (const part of ['getters', 'setters'] as const) flow.link(accessors, partOf(flow, patch, part));
}
