import { NO_SLOTS, reversed, withSlot, type Change, type Order } from './change.js';
import type { NumberColumn } from './columns.js';
import type { Ranking } from './ranking.js';

// Each is a bit, for `Members.recompute`.
export const BEFORE = 1;
export const AFTER = 2;

/**
 * Parts rows into the first so many and the others, which is all that a slice, a maximum or a median needs. Each side
 * is ranked from the cut outward, so only the rows near the cut are ever sorted.
 */
export class Cut {
  readonly #before: Ranking;
  readonly #after: Ranking;
  #order: Order | undefined;

  /** `sides` has `BEFORE` or `AFTER` for each row, and 0 for other slots. */
  constructor(
    before: Ranking,
    after: Ranking,
    readonly sides: NumberColumn<Uint8Array>,
  ) {
    this.#before = before;
    this.#after = after;
  }

  get size(): number {
    return this.#before.size + this.#after.size;
  }

  lastBefore(): number | undefined {
    return this.#before.first();
  }

  firstAfter(): number | undefined {
    return this.#after.first();
  }

  /** Takes in a change, and cuts after `count` rows. It gives the rows that may have changed sides, the change aside. */
  apply({ removed, added, order }: Change, count: number): (readonly number[])[] {
    const sides = this.sides.at;
    this.#remove(removed);
    const moved: (readonly number[])[] = [];
    if (order !== this.#order) {
      this.#order = order;
      this.#before.reorder(reversed(order));
      this.#after.reorder(order);
      moved.push(this.#put(this.#before.drain(), AFTER));
    }

    const last = added.length > 0 ? this.lastBefore() : undefined;
    const early = (last !== undefined && slotsBefore(last, added, order)) || NO_SLOTS;
    if (early.length > count) {
      // One scan finds the first rows sooner than sorting out so many would.
      moved.push(this.#put(this.#before.drain(), AFTER));
      this.#put(added, AFTER);
    } else {
      this.#put(early, BEFORE);
      this.#put(early.length === 0 ? added : added.filter((slot) => sides[slot] !== BEFORE), AFTER);
    }

    const surplus = this.#before.size - count;
    if (surplus > 0) moved.push(this.#put(this.#before.take(surplus), AFTER));
    else if (surplus < 0 && -surplus >= this.#after.size) moved.push(this.#put(this.#after.drain(), BEFORE));
    else if (surplus < 0) moved.push(this.#put(this.#after.take(-surplus), BEFORE));
    return moved;
  }

  #remove(slots: readonly number[]): void {
    const sides = this.sides.at;
    for (let i = 0; i < slots.length; i++) {
      (sides[slots[i]] === BEFORE ? this.#before : this.#after).delete(slots[i]);
      sides[slots[i]] = 0;
    }
  }

  #put(slots: readonly number[], side: number): readonly number[] {
    this.sides.fill(slots, side);
    (side === BEFORE ? this.#before : this.#after).add(slots);
    return slots;
  }
}

function slotsBefore(last: number, slots: readonly number[], order: Order): number[] | undefined {
  let early: number[] | undefined;
  for (let i = 0; i < slots.length; i++) if (order(slots[i], last) < 0) early = withSlot(early, slots[i]);
  return early;
}
