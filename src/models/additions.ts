import type { Call } from '../heap/call.ts';
import { announce, partOf } from '../heap/lookups.ts';
import { defineValue } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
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
  /** A patch that runs whenever it is called. */
  readonly patch: PointsToSet;
  private readonly library: Library;
  private readonly flow: Flow;
  private readonly standard: Standard;
  /** The built-ins that may have gained any member at all, each with what those who were handed it may have put there. */
  private readonly opened = new Map<Obj, Set<PointsToSet>>();
  /** One that is found under a name which no write spells. A call is mostly meant for the other functions in its set. */
  private readonly lastResort: PointsToSet;
  /** The same under a name that the bundle does not define. Only a method call shows that the other functions have that name too. */
  private readonly fetched: PointsToSet;
  private readonly patchesByAuthor = new Map<Package, PointsToSet>();
  private isBehind = false;

  constructor(library: Library, standard: Standard) {
    this.library = library;
    this.flow = library.flow;
    this.standard = standard;
    this.patch = newUnseenMember(library, (_call, run) => run());
    this.fetched = newUnseenMember(library, (call, run) => isMethodCall(call) || run());
    this.lastResort = newUnseenMember(library, (call, run) =>
      call.caller ? this.flow.defer(run, () => findsNothingElse(call)) : run(),
    );
  }

  open(builtIn: Obj, values?: PointsToSet): void {
    const known = this.opened.get(builtIn) ?? new Set();
    this.opened.set(builtIn, values ? known.add(values) : known);
    this.catchUp();
  }

  /** What a package has put on a built-in unseen. To those that are not adjacent to it, that is another script's wrapper. */
  patchBy(author: Package): PointsToSet {
    const { flow, patchesByAuthor } = this;
    if (!patchesByAuthor.has(author))
      patchesByAuthor.set(
        author,
        newUnseenMember(this.library, (call, run) => flow.mayReach(author, call.package) && run()),
      );
    return patchesByAuthor.get(author)!;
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
    const add = (key: Key): Member => defineValue(flow, owner, key, this.lastResort, true);
    const valuesAt = (key: Key): PointsToSet[] => {
      if (key.isDynamic || flow.isStrict) return [this.patch];
      const spelled = [...(writes.get(key)?.authors ?? [])].map((author) => this.patchBy(author));
      return key.isMemberName ? spelled : [...spelled, this.fetched];
    };
    for (const [key, { mayBeAccessor }] of writes)
      if (mayBeAccessor && mayGain(key))
        addAccessors(flow, add(!key.isDynamic ? key : flow.isStrict ? OWN_KEY : FOREIGN_KEY), this.patch);
    for (const values of opened.get(owner) ?? []) flow.link(values, add(OWN_KEY).value);
    add(OWN_KEY).valuesAt = valuesAt;
    for (const member of [add(OWN_KEY), owner.members!.get(FOREIGN_KEY)]) if (member) announce(flow, member);
  }
}

function isMethodCall({ site }: Call): boolean {
  const node = site?.node;
  return node?.type === 'CallExpression' && memberNameOf(node.callee) !== undefined;
}

export function addAccessors(flow: Flow, patch: Member, accessors: PointsToSet): void {
  for (const part of ['getters', 'setters'] as const) flow.link(accessors, partOf(flow, patch, part));
}
