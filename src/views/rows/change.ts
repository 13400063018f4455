import { assert } from '../assert.js';

/** Compares two rows by their slots. It is negative if the first comes first. */
export type Order = (a: number, b: number) => number;

/** Rows that have left a list and rows that have joined it, each in no order. No slot is in both. */
export interface Difference {
  readonly removed: readonly number[];
  readonly added: readonly number[];
}

/**
 * What has happened to a list of rows.
 *
 * - A row never changes. One that is replaced is removed, and its replacement is added in another slot.
 * - While `order` is the same function, the rows that stay keep their order. A new function may order them anew.
 * - `order` can compare only rows that are in the list now. So a row is removed by its slot, never by a search.
 */
export interface Change extends Difference {
  readonly order: Order;
}

export const NO_SLOTS: readonly number[] = [];

export const NO_DIFFERENCE: Difference = { removed: NO_SLOTS, added: NO_SLOTS };

/** The order of a list that has one row at most, or whose order does not matter. */
export const bySlot: Order = (a, b) => a - b;

export function noChange(order: Order): Change {
  return { removed: NO_SLOTS, added: NO_SLOTS, order };
}

export function isEmpty({ removed, added }: Difference): boolean {
  return removed.length === 0 && added.length === 0;
}

/** Most changes are of one row, and pushing onto an empty array makes room for many. */
export function withSlot(slots: number[] | undefined, slot: number): number[] {
  if (!slots) return [slot];
  slots.push(slot);
  return slots;
}

/** Several differences in a row, as one. */
export function netOf(differences: readonly Difference[]): Difference {
  if (differences.length <= 1) return differences[0] ?? NO_DIFFERENCE;
  const [removed, added] = [new Set<number>(), new Set<number>()];
  for (const difference of differences) {
    for (const slot of difference.removed) if (!added.delete(slot)) removed.add(slot);
    for (const slot of difference.added) if (!removed.delete(slot)) added.add(slot);
  }
  return { removed: [...removed], added: [...added] };
}

/** The row of a list that has at most one, after a change. */
export function loneRowAfter(before: number | undefined, { removed, added }: Difference): number | undefined {
  assert(added.length <= 1, 'a result is one row');
  if (added.length > 0) return added[0];
  return removed.length > 0 ? undefined : before;
}

/** Makes an order from another. It gives the same function for as long as it is given the same one. */
export function derivedOrder(derive: (input: Order) => Order): (input: Order) => Order {
  let last: { readonly input: Order; readonly output: Order } | undefined;
  return (input) => {
    if (last?.input !== input) last = { input, output: derive(input) };
    return last.output;
  };
}

export function reversed(order: Order): Order {
  return (a, b) => order(b, a);
}

/** The slots in order: the array itself if they are, as they often are, and else a sorted copy. */
export function inOrder(slots: readonly number[], order: Order): readonly number[] {
  for (let i = 1; i < slots.length; i++) if (order(slots[i - 1], slots[i]) > 0) return slots.slice().sort(order);
  return slots;
}
