import { assert } from '../assert.js';
import type { Difference } from './change.js';
import type { NumberColumn } from './columns.js';

/** A set of slots in no order, with O(1) changes. Sets that have no slot in common can share the column. */
export class SlotSet {
  #slots: number[] = [];

  /** `positions` has one more than each member's index in the array, and 0 for other slots. */
  constructor(private readonly positions: NumberColumn<Int32Array>) {}

  get slots(): readonly number[] {
    return this.#slots;
  }

  get size(): number {
    return this.#slots.length;
  }

  /** How many slots are looked at to list the members. */
  get scanLength(): number {
    return this.#slots.length;
  }

  add(slot: number): void {
    this.positions.at[slot] = this.#slots.push(slot);
  }

  addAll(slots: readonly number[]): void {
    const start = this.#slots.length;
    // This only makes room at once. Growing an array slot by slot to take a whole table would copy it many times.
    if (slots.length > start) this.#slots = this.#slots.concat(slots);
    for (let i = 0; i < slots.length; i++) {
      this.#slots[start + i] = slots[i];
      this.positions.at[slots[i]] = start + i + 1;
    }
  }

  /** Says whether it was a member. */
  delete(slot: number): boolean {
    const positions = this.positions.at;
    const position = positions[slot];
    if (position === 0) return false;
    assert(this.#slots[position - 1] === slot, 'a row is removed from the set that holds it');
    const last = this.#slots.pop() as number;
    if (last !== slot) {
      this.#slots[position - 1] = last;
      positions[last] = position;
    }
    positions[slot] = 0;
    return true;
  }

  apply({ removed, added }: Difference): void {
    this.#deleteAll(removed);
    this.addAll(added);
  }

  /** Empties the set, and gives what it held. */
  drain(): number[] {
    const slots = this.#slots;
    this.#slots = [];
    this.positions.fill(slots, 0);
    return slots;
  }

  #deleteAll(slots: readonly number[]): void {
    for (let i = 0; i < slots.length; i++) this.delete(slots[i]);
  }
}
