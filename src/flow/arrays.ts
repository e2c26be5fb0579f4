import { Arguments } from './call.ts';
import { Cell, only } from './cell.ts';
import type { Flow } from './flow.ts';
import { access, read, readFor } from './heap/access.ts';
import { defineValue, markRead, prototypesOf, watchMembers } from './heap/members.ts';
import { Families, Mode, type Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { NUMBER, UNDEFINED } from './primitives.ts';

export function arrayOf(flow: Flow, ...elements: Cell[]): Obj {
  const array = flow.newArray();
  for (const cell of elements) defineValue(flow, array, NUMBER, cell);
  return array;
}

export function tupleOf(flow: Flow, ...elements: Cell[]): Obj {
  const array = flow.newArray();
  fillArray(flow, array, new Arguments(elements));
  return array;
}

/** Short lists keep their positions apart. */
export function fillArray(flow: Flow, array: Obj, { cells, rest }: Arguments): void {
  cells.forEach((cell, index) => defineValue(flow, array, index < tuning.positions ? flow.indexKey(index) : NUMBER, cell));
  if (rest) defineValue(flow, array, NUMBER, rest);
}

export function elementsOf(flow: Flow, arrays: Cell): Cell {
  return read(flow, arrays, NUMBER);
}

/** The elements of array-likes as arguments, after some that come first. */
export function asArguments(flow: Flow, first: readonly Cell[], arrays: Cell, unordered?: Cell): Arguments {
  const count = Math.max(0, tuning.positions - 2 - first.length);
  const cells = Array.from({ length: count }, (_, index) => read(flow, arrays, flow.indexKey(index), flow.union(unordered ?? only(UNDEFINED), only(UNDEFINED))));
  const rest = unordered ? flow.union(unordered) : new Cell();
  flow.watch(arrays, (array) => {
    if (array.sort !== 'object' || array.isPinned || array.family !== Families.containers) return access(flow, array, NUMBER, Mode.read, rest);
    // A hole shows what the array inherits.
    readFor(flow, prototypesOf(array), NUMBER, only(array), rest);
    watchMembers(flow, array, (member) => {
      const { key } = member;
      if (key === NUMBER || (key.isNumeric && Number(key.text) >= count)) {
        markRead(member, { reason: 'use', site: flow.site });
        flow.link(member.value, rest);
      }
      if ((key.isWild && key !== NUMBER) || member.getters || member.forwards) access(flow, array, NUMBER, Mode.read, rest);
    });
  });
  return new Arguments([...first, ...cells], rest);
}
