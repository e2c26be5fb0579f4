import type { Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import { Mode, type Obj } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { callUnknown, raise } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import type { Platform } from './platform.ts';

/** What the rules need of Node's modules. */
export interface NodeRealm {
  readonly flow: Flow;
  readonly platform: Platform;
  /** Stands for each value of Node's that no table describes. */
  readonly unlisted: Obj;
  /** Gets `true` once the program listens for warnings. One about too many listeners names their emitter. */
  readonly hearsWarnings: PointsToSet;
  objectOf(description: Description): Obj;
  /** `loader` is the `require` function, if one is called. */
  require(specifiers: PointsToSet, loader?: Obj): PointsToSet;
}

/** What one of Node's functions does, where a signature cannot say it. */
export type Rule = (node: NodeRealm, call: Call, receiver: PointsToSet) => void;

/**
 * A member of one of Node's shared objects. Besides the signatures and primitives of `Members`, a text may be
 * - `global` or `interface`: the global, or the class of an interface, that has the member's name
 * - `global NAME`, `symbol NAME`: another global, or a registered symbol
 * - `module NAME`, `module NAME EXPORTS`: a module's exports, or any of those named
 * - `class`, `class PARAMETER`: a class whose instances are unknown. Neither `instanceof` nor that parameter hands anything over.
 * - `unlisted`: anything
 */
export type Entry = string | Rule | Description | PointsToSet;

/** A module's exports, a class, a prototype, or a function with members. */
export interface Description {
  readonly label: string;
  /** By their space-separated names. */
  readonly members: Readonly<Record<string, Entry>>;
  /** What any other member holds. It is `unlisted` by default. Such a table may have no prototype. */
  readonly rest?: string;
  readonly call?: string | Rule;
  /** With this, `call` is a constructor. It gets the instance as its receiver. */
  readonly prototype?: Description;
  /** A plain call makes an instance too, unless its receiver is one. */
  readonly worksWithoutNew?: boolean;
  /** What it inherits from, or the name of that module. */
  readonly parent?: Description | string;
  /** The program's objects may inherit from it. All the names that Node has on it must then be listed. */
  readonly hasHeirs?: boolean;
  /** It stands for several prototypes, which `instanceof` cannot tell apart. */
  readonly isMerged?: boolean;
}

export function newInstance(node: NodeRealm, prototype: Description): Obj {
  const label = `an instance of ${prototype.label.replace('.prototype', '')}`;
  return Object.assign(node.flow.newObject(node.objectOf(prototype)), { label });
}

/** The receivers whose state a rule can keep in their own members. With any other, the call is one of unknown code. */
export function followedReceivers(flow: Flow, call: Call, receiver: PointsToSet): PointsToSet {
  const followed = flow.newSet();
  flow.watch(receiver, (value) => {
    if (value.sort === 'primitive') return;
    if (value.isUnknown || value.isBuiltIn || value.isPlatform) callUnknown(flow, call, only(value));
    else flow.add(followed, value);
  });
  return followed;
}

/** Runs once the program reads or writes one of these members by its name. */
export function whenNamed(flow: Flow, owner: Obj, names: readonly string[], run: () => void): void {
  const keys = names.map((name) => flow.constants.string(name));
  flow.when(() => [Mode.read, Mode.write].some((mode) => keys.some((key) => owner.lookups?.[mode]?.has(key))), run);
}

/** The call may throw an error that holds these values. Every `catch` already expects one that holds unknown values. */
export function throwErrorWith(flow: Flow, call: Call, name: string, values: PointsToSet): void {
  const error = Object.assign(flow.newObject(flow.realm.errorPrototype), { label: "an error of Node's" });
  defineValue(flow, error, flow.constants.string(name), values);
  flow.watch(values, (value) => value.sort === 'object' && !value.isUnknown && raise(flow, call.handler, only(error)));
}
