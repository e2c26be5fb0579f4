/** The one empty list. `plus` leaves it as it is. */
export const NONE: never[] = [];

/**
 * The list with one more item, which may be a new list. The analysis holds millions of short lists,
 * and V8 would make room for sixteen more items in each that is pushed to.
 */
export function plus<Item>(list: Item[] | undefined, item: Item): Item[] {
  if (list === undefined || list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  if (list.length === 3) return [list[0], list[1], list[2], item];
  list.push(item);
  return list;
}

/** A list with room for exactly this many items. */
export function blanks<Item>(length: number): Item[] {
  return Array<Item>(length);
}

/** The index of the last item that starts at or before `offset`, or 0. */
export function indexAt(length: number, startOf: (index: number) => number, offset: number): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(middle) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
