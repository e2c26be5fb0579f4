import type { Call } from './call.ts';
import { newCall } from './calls.ts';
import { Cell, MIXTURE_BIT, Use, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { invokeOn, read } from './heap/access.ts';
import type { Crowd } from './heap/crowd.ts';
import { Families, derivedOf, type Obj } from './heap/object.ts';
import { isMarker } from './observer.ts';
import { NUMBER, STRING, SYMBOL, Symbols, type Key } from './primitives.ts';
import { Type } from '../program/types.ts';
import { Watcher } from './watcher.ts';

export type Hint = 'text' | 'number';

// `${value}`, +value:  object ∈ cell(value) ⇒ call(object[Symbol.toPrimitive] or toString or valueOf)
export function convert(flow: Flow, cell: Cell, hint: Hint): void {
  const use = hint === 'text' ? Use.text : Use.number;
  if (cell.uses & use || (cell.isFixed && (cell.types & Type.anyObject) === 0)) return;
  if (cell.bits & MIXTURE_BIT) return void primitiveOf(flow, flow.mixture.token, hint);
  if (!cell.isFixed) cell.uses |= use;
  flow.attach(cell, new Conversion(cell, hint));
}

class Conversion extends Watcher {
  private readonly cell: Cell;
  private readonly hint: Hint;

  constructor(cell: Cell, hint: Hint) {
    super();
    this.cell = cell;
    this.hint = hint;
  }

  meet(flow: Flow, value: Value): void {
    if (value.sort === 'primitive') return;
    const { cell } = this;
    if (value.family === Families.functions && flow.quotations.at(-1)?.functions !== cell) flow.quotations.push({ functions: cell, company: [cell] });
    primitiveOf(flow, value, this.hint);
  }
}

/** `functions.toString()` */
export function noteQuotation(flow: Flow, { site }: Call, functions: Cell): void {
  flow.quotations.push({ functions, company: [functions, ...(site?.visits ?? []).map(({ subject }) => subject)] });
}

/** The primitives that an object converts to. */
export function primitiveOf(flow: Flow, value: Obj | Crowd, hint: Hint): Cell {
  const { text, number } = derivedOf(value);
  return (hint === 'text' ? text : number) ?? startConversion(flow, value, hint);
}

function startConversion(flow: Flow, value: Obj | Crowd, hint: Hint): Cell {
  const out = (derivedOf(value)[hint] = new Cell());
  if (value.types & Type.primitive) {
    for (const kind of [STRING, NUMBER, SYMBOL]) flow.add(out, kind);
    linkReservedKeys(flow, value, out);
    if (value !== flow.mixture.token) return out;
  }
  const self = only(value);
  const names = hint === 'text' ? ['toString', 'valueOf'] : ['valueOf', 'toString'];
  const keys = [Symbols.toPrimitive, ...names.map((name) => flow.constants.string(name))];
  let tried = 0;
  const attempt = (index: number): void => {
    if (index < tried || index === keys.length) return;
    tried = index + 1;
    const call = newCall(flow, index === 0 ? [only(STRING)] : []);
    call.isConversion = true;
    invokeOn(flow, value, keys[index], call);
    flow.watch(call.result, (result) => {
      if (result.sort === 'primitive') return flow.add(out, result);
      if (result.types & Type.primitive) flow.link(primitiveOf(flow, result, hint), out);
      if (index > 0) attempt(index + 1);
    });
    if (value.sort === 'crowd') return attempt(index + 1);
    flow.watch(read(flow, self, keys[index]), (method) => method.types & Type.anySort & ~Type.function && attempt(index + 1));
  };
  flow.later(() => attempt(0));
  return out;
}

/** "Any string" leaves the reserved keys out, so a value that stands for one of them names it. */
export function linkReservedKeys(flow: Flow, value: Value, out: Cell): void {
  if (value === flow.mixture.token) flow.link(flow.mixture.reservedKeys, out);
  else if (value === flow.realm.foreign) flow.link(flow.escapedKeys, out);
}

/** The keys that a cell's values are converted to. */
export function keysOf(flow: Flow, cell: Cell): Cell {
  const [first] = cell.values;
  if (cell.isFixed && cell.values.length === 1 && first.sort === 'primitive' && !isMarker(first)) return only(flow.constants.keyOf(first));
  const { token } = flow.mixture;
  if (cell.bits & MIXTURE_BIT && cell !== only(token)) return (flow.mixture.keys ??= keysOf(flow, only(token)));
  const keys = new Cell();
  keys.width = cell.width;
  const addKey = (value: Value): void => {
    if (isMarker(value)) flow.observer!.onUse(value, 'key');
    else if (value.sort === 'primitive') flow.add(keys, flow.constants.keyOf(value));
    else flow.watch(primitiveOf(flow, value, 'text'), addKey);
  };
  flow.watch(cell, addKey);
  return keys;
}

export function watchKeys(flow: Flow, keys: Cell, run: (key: Key) => void): void {
  flow.watch(keys, run as (value: Value) => void);
}
