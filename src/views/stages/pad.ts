import type { Stack } from '../../algorithms/stack.js';
import { derivedOrder, type Change, type Order } from '../rows/change.js';
import type { NumberColumn } from '../rows/columns.js';
import { addRow, type Table } from '../rows/arena.js';
import type { Plan, Stage } from '../stage.js';
import { Expand } from './expand.js';

/** The things before and after a list. Each side has the thing nearest to the list at its bottom. */
export interface Padding {
  readonly front: Stack<unknown>;
  readonly back: Stack<unknown>;
}

/** The rows on one side of a list, from the list outward. */
class Margin {
  readonly #rows: number[] = [];
  #things: Stack<unknown> | undefined;

  /** Each row's offset is its distance from the list, times `direction`. */
  constructor(
    private readonly direction: number,
    private readonly table: Table,
    private readonly offsets: NumberColumn<Int32Array>,
  ) {}

  /** Shows these things. It costs only those in which they differ from the last. */
  show(things: Stack<unknown>, removed: number[], added: number[]): void {
    const shared = this.#things ? things.sharedSize(this.#things) : 0;
    this.#things = things;
    for (const slot of this.dropPast(shared)) removed.push(slot);
    this.table.slots.reserve(things.size - shared);
    for (const thing of things.toArray(things.size - shared)) {
      const slot = addRow(this.table, thing);
      this.offsets.at[slot] = this.direction * this.#rows.push(slot);
      added.push(slot);
    }
  }

  dropPast(size: number): number[] {
    const dropped = this.#rows.splice(size);
    for (const slot of dropped) this.table.slots.release(slot);
    return dropped;
  }
}

class Pad implements Stage {
  constructor(
    private readonly padding: () => Padding,
    private readonly inner: Stage,
    private readonly front: Margin,
    private readonly back: Margin,
    private readonly orderAfter: (inner: Order) => Order,
  ) {}

  apply(change: Change): Change {
    const inner = this.inner.apply(change);
    const removed = [...inner.removed];
    const added = [...inner.added];
    const { front, back } = this.padding();
    this.front.show(front, removed, added);
    this.back.show(back, removed, added);
    return { removed, added, order: this.orderAfter(inner.order) };
  }

  close(): void {
    this.front.dropPast(0);
    this.back.dropPast(0);
  }
}

/** The padding is asked for at each change, so that one more `append` on a subject costs only its own things. */
export function padPlan(padding: () => Padding): Plan {
  return (input, arena) => {
    const inner = new Expand(input, arena, (thing) => [thing]);
    const { output } = inner;
    const offsets = arena.integers(output);
    const orderAfter = derivedOrder((order) => (a, b) => offsets.at[a] - offsets.at[b] || order(a, b));
    const margin = (direction: number): Margin => new Margin(direction, output, offsets);
    return { output, start: () => new Pad(padding, inner, margin(-1), margin(1), orderAfter) };
  };
}
