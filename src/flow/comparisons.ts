import { Cell, MIXTURE_BIT, only, type Value } from './cell.ts';
import { convert, linkReservedKeys } from './conversions.ts';
import type { Flow } from './flow.ts';
import { access, invoke, read } from './heap/access.ts';
import { lookUpInCrowd, watchDefinitions } from './heap/crowd-lookups.ts';
import { Mode } from './heap/object.ts';
import { isMarker } from './observer.ts';
import { BOOLEAN, FALSE, KINDS, Symbols, TRUE, UNDEFINED, isHidden, type Key } from './primitives.ts';
import { Type, typesByTypeof } from '../program/types.ts';
import { Watcher } from './watcher.ts';

const SINGULAR = Type.nullish | Type.boolean;
const CONVERTIBLE = Type.primitive & ~Type.nullish;

export function mayBeSame(a: Value, b: Value): boolean {
  if ((a.types & b.types & Type.anySort) === 0) return false;
  if (a.sort !== 'primitive' || b.sort !== 'primitive' || a.isWild || b.isWild || isMarker(a)) return true;
  return a === b;
}

export function mayDiffer(a: Value, b: Value): boolean {
  return a !== b || a.sort !== 'primitive' || !(a.form === 'constant' || a.types & SINGULAR);
}

/** Whether `===` may give either answer, and can show nothing more. */
export function isUndecidable(left: Cell, right: Cell): boolean {
  if (left.bits & right.bits & MIXTURE_BIT) return true;
  return (left.bits & MIXTURE_BIT) !== 0 && right.isFixed && !right.values.some(isMarker);
}

// a === b:  true if two values may be the same, false if two may differ
export function compare(flow: Flow, left: Cell, right: Cell, isLoose: boolean, whenSame: Value, out: Cell): void {
  if (!isLoose && isUndecidable(left, right)) return flow.link(BOOLEAN, out);
  flow.attach(left, new Comparison(right, isLoose, whenSame, out));
  if (!right.isFixed || isLoose) flow.attach(right, new Comparison(left, isLoose, whenSame, out));
}

/** Compares each value of one side with those of the other. */
class Comparison extends Watcher {
  private readonly other: Cell;
  private readonly isLoose: boolean;
  private readonly whenSame: Value;
  private readonly out: Cell;

  constructor(other: Cell, isLoose: boolean, whenSame: Value, out: Cell) {
    super();
    this.other = other;
    this.isLoose = isLoose;
    this.whenSame = whenSame;
    this.out = out;
  }

  meet(flow: Flow, value: Value): void {
    const { other, out } = this;
    if (isMarker(value)) return flow.observer!.onUse(value, 'comparison', other);
    if (this.isLoose && value.types & CONVERTIBLE) convert(flow, other, 'number');
    for (let index = 0; index < other.values.length && out.values.length < 2; index++) this.pair(flow, value, other.values[index]);
  }

  private pair(flow: Flow, a: Value, b: Value): void {
    if (isMarker(b)) return;
    const { isLoose, whenSame, out } = this;
    const nullish = isLoose && (a.types & Type.nullish) !== 0 && (b.types & Type.nullish) !== 0;
    const coerces = isLoose && (a.types & Type.anySort & ~Type.nullish) !== 0 && (b.types & Type.anySort & ~Type.nullish) !== 0
      && (a.sort !== 'primitive' || b.sort !== 'primitive' || (a.types & b.types & Type.anySort) === 0);
    if (nullish || coerces || mayBeSame(a, b)) flow.add(out, whenSame);
    if (mayDiffer(a, b) && !(nullish && a.sort === 'primitive' && b.sort === 'primitive')) flow.add(out, whenSame === TRUE ? FALSE : TRUE);
  }
}

/** Runs once, when the cell has a value of one of these types. */
export function whenType(flow: Flow, cell: Cell, types: number, run: () => void): void {
  let hasRun = false;
  flow.watch(cell, (value) => {
    if (hasRun || (value.types & types) === 0) return;
    hasRun = true;
    run();
  });
}

export function typeOf(flow: Flow, values: Cell, out: Cell): void {
  let known = 0;
  flow.watch(values, ({ types }) => {
    if ((types & ~known) === 0) return;
    known |= types;
    for (const [name, bits] of typesByTypeof) if (types & bits) flow.add(out, flow.constants.string(name));
  });
}

/** The values that have one of these types. Of an outsider, only the primitives that it may be are left. */
export function narrowByType(flow: Flow, from: Cell, types: number, to: Cell): void {
  if (from.width > to.width + 1) to.width = from.width - 1;
  flow.attach(from, new TypeFilter(types, to));
}

class TypeFilter extends Watcher {
  private readonly types: number;
  private readonly to: Cell;

  constructor(types: number, to: Cell) {
    super();
    this.types = types;
    this.to = to;
  }

  meet(flow: Flow, value: Value): void {
    const { types, to } = this;
    if ((value.types & types) === 0) return;
    const isPrimitiveOnly = (types & (Type.anyObject | Type.truthy)) === 0;
    if (isPrimitiveOnly && types & Type.string) linkReservedKeys(flow, value, to);
    if (value.sort === 'primitive' || !isPrimitiveOnly) return flow.add(to, value);
    for (const kind of KINDS) if (kind.types & types) flow.add(to, kind);
  }
}

/** The values whose member `key` can pass a test. */
export function narrowByMember(flow: Flow, from: Cell, key: Key, passes: (value: Value) => boolean, to: Cell): void {
  flow.watch(from, (value) => {
    if (value === flow.mixture.token && !isHidden(key)) return flow.add(to, value);
    if (value.sort !== 'crowd') {
      const found = new Cell();
      access(flow, value, key, Mode.read, found);
      return flow.watch(found, (member) => passes(member) && flow.add(to, value));
    }
    if (passes(UNDEFINED)) return flow.add(to, value);
    watchDefinitions(lookUpInCrowd(flow, value, key, Mode.read), ({ member, receivers }) => {
      let isKept = false;
      const keep = (): void => {
        if (!isKept) flow.link(receivers(), to);
        isKept = true;
      };
      if (member.getters ?? member.trap ?? member.forwards) keep();
      else flow.watch(member.value, (found) => passes(found) && keep());
    });
  });
}

const isTruthy = ({ types }: Value): boolean => (types & Type.truthy) !== 0;
const isFalsy = ({ types }: Value): boolean => (types & Type.falsy) !== 0;

/** Runs with the brand of each prototype that `instanceof` looks for, or without one where that cannot be told. */
function watchBrands(flow: Flow, classes: Cell, run: (brand: Key | undefined, prototype?: Value) => void): void {
  flow.watch(classes, (constructor) => {
    if (constructor.sort === 'primitive') return;
    if (constructor.sort === 'crowd' || !(constructor.closure ?? constructor.members?.has(flow.constants.string('prototype')))) return run(undefined);
    flow.watch(read(flow, only(constructor), Symbols.hasInstance), (method) => method.types & Type.function && method !== flow.ordinaryHasInstance && run(undefined));
    flow.watch(read(flow, only(constructor), flow.constants.string('prototype')), (prototype) => {
      if (prototype.sort === 'primitive') return;
      const isExact = prototype.sort === 'object' && !prototype.proxy && (prototype.types & Type.primitive) === 0;
      run(isExact ? flow.brandOf(prototype) : undefined, prototype);
    });
  });
}

// value instanceof Class:  true if value inherits the brand of Class.prototype
export function testInstance(flow: Flow, values: Cell, classes: Cell, out: Cell): void {
  invoke(flow, classes, Symbols.hasInstance, [values]);
  flow.watch(classes, (constructor) => constructor.sort === 'crowd' && access(flow, constructor, flow.constants.string('prototype'), Mode.has, new Cell()));
  watchBrands(flow, classes, (brand, prototype) => {
    if (!brand) return flow.link(BOOLEAN, out);
    const answers = new Cell();
    flow.watch(values, (value) => {
      if (value.sort === 'primitive' || value === prototype) flow.add(out, FALSE);
      if (value.sort !== 'primitive') access(flow, value, brand, Mode.read, answers);
    });
    flow.watch(answers, (answer) => {
      if (isTruthy(answer)) flow.add(out, TRUE);
      if (isFalsy(answer)) flow.add(out, FALSE);
    });
  });
}

export function narrowByInstance(flow: Flow, from: Cell, classes: Cell, isInstance: boolean, to: Cell): void {
  watchBrands(flow, classes, (brand, prototype) => {
    if (!brand) return flow.link(from, to);
    const objects = new Cell();
    flow.watch(from, (value) => {
      if (value === flow.mixture.token && !isInstance) return flow.add(to, value);
      if (value.sort !== 'primitive') flow.add(objects, value);
      if (!isInstance && (value.sort === 'primitive' || value === prototype)) flow.add(to, value);
    });
    narrowByMember(flow, objects, brand, isInstance ? isTruthy : isFalsy, to);
  });
}
