import { Type } from '../program/types.ts';
import { feedHub, newHub, type Call } from './call.ts';
import { Cell } from './cell.ts';
import type { Flow } from './flow.ts';
import { Families, Member, Obj, type Mode } from './heap/object.ts';
import type { Key } from './primitives.ts';

/**
 * The last resort against values that have spread everywhere. Once the solver is in haste, a cell that gets a large crowd hands
 * all its values to the one mixture, and holds only `token` from then on. Foreign values still ride beside it.
 *
 * `watch` shows a rule the mixture's values in place of the token. The rules that run most often use `watchWhole` instead,
 * and apply each use to the mixture only once, through this class.
 */
export class Mixture {
  readonly token: Obj = Object.assign(new Obj(Type.all, Families.plain, undefined), { isPinned: true, label: 'the mixture' });
  readonly values: Cell = Object.assign(new Cell(), { isMixed: true });
  private readonly results = new Map<Mode | string, Map<Key | undefined, Cell>>();
  private readonly written = new Map<Key, Member>();
  private readonly hubs = new Map<Key | string, Call>();

  /** The result of a use, which `apply` works out the first time. */
  resultOf(use: Mode | string, key: Key | undefined, apply: (out: Cell) => void): Cell {
    let byKey = this.results.get(use);
    if (!byKey) this.results.set(use, (byKey = new Map()));
    let result = byKey.get(key);
    if (!result) {
      byKey.set(key, (result = new Cell()));
      apply(result);
    }
    return result;
  }

  /** The member that takes what is written under a key, which `apply` passes on the first time. */
  memberFor(key: Key, apply: (member: Member) => void): Member {
    let member = this.written.get(key);
    if (!member) {
      this.written.set(key, (member = new Member(this.token, key)));
      if (key.isWild) member.forwards = new Cell();
      apply(member);
    }
    return member;
  }

  /** Passes a call to the hub of a method, or of plain calls, which `apply` binds the first time. */
  pass(flow: Flow, call: Call, use: Key | string, apply: (hub: Call) => void): Call {
    let hub = this.hubs.get(use);
    if (!hub) {
      this.hubs.set(use, (hub = newHub(call.site)));
      apply(hub);
    }
    feedHub(flow, hub, call);
    return hub;
  }
}
