import type { NumberColumn } from './columns.js';

/**
 * A set of slots that is only a flag on each. A slot comes or goes for one write, where a `SlotSet` takes four, but
 * listing them is a scan of the whole table. So it suits one set of many rows, and not a set for each key.
 */
export class SlotFlags {
  size = 0;

  constructor(private readonly flags: NumberColumn<Uint8Array>) {}

  /** How many slots are looked at to list the members. */
  get scanLength(): number {
    return this.flags.at.length;
  }

  get slots(): number[] {
    const flags = this.flags.at;
    const slots = new Array<number>(this.size);
    for (let slot = 0, found = 0; slot < flags.length; slot++) if (flags[slot] === 1) slots[found++] = slot;
    return slots;
  }

  add(slot: number): void {
    this.flags.at[slot] = 1;
    this.size++;
  }

  addAll(slots: readonly number[]): void {
    this.flags.fill(slots, 1);
    this.size += slots.length;
  }

  /** Says whether it was a member. */
  delete(slot: number): boolean {
    const flags = this.flags.at;
    if (flags[slot] === 0) return false;
    flags[slot] = 0;
    this.size--;
    return true;
  }

  /** Empties the set, and gives what it held. */
  drain(): number[] {
    const { slots } = this;
    this.flags.fill(slots, 0);
    this.size = 0;
    return slots;
  }
}
