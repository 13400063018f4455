import type { Order } from '../../algorithms/sorted-list/tree.js';
import { noThings, type Entry, type Things } from '../things.js';
import type { StartView, View } from '../view.js';

class ReorderView implements View {
  readonly immutable = true;

  constructor(
    readonly things: Things,
    private readonly pick: (entry: Entry) => Entry,
  ) {}

  advance(after: Things, before: Things): View {
    const { things, pick } = this;
    const { removed, added } = after.changesSince(before);
    return new ReorderView(things.patchUnsorted(removed.map(pick), added.map(pick)), pick);
  }
}

/** The entries of the input, or an entry that each one holds, in an order that is made from the input's. */
export function reorderView(
  orderFrom: (input: Order<Entry>) => Order<Entry>,
  pick = (entry: Entry): Entry => entry,
): StartView {
  return (empty) => new ReorderView(noThings(orderFrom(empty.order)), pick);
}

export function reverseView(): StartView {
  return reorderView((input) => (a, b) => input(b, a));
}
