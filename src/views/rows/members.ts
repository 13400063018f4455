import { assert, type Difference } from './change.js';
import type { Numbers } from './columns.js';

/** What `flags` holds for a member. */
export const MEMBER = 1;

/** Which rows are in a list, as a flag on each slot. */
export class Members {
  #size = 0;

  constructor(readonly flags: Numbers<Uint8Array>) {}

  get size(): number {
    return this.#size;
  }

  /** It scans every slot. */
  toArray(): number[] {
    const flags = this.flags.at;
    const slots = new Array<number>(this.#size);
    for (let slot = 0, found = 0; found < slots.length; slot++) {
      assert(slot < flags.length, 'a row leaves before its slot is used again');
      if (flags[slot] === MEMBER) slots[found++] = slot;
    }
    return slots;
  }

  apply({ removed, added }: Difference): void {
    const flags = this.flags.at;
    for (const slot of removed) {
      assert(flags[slot] === MEMBER, 'only a row that is there is removed');
      flags[slot] = 0;
    }
    for (const slot of added) {
      assert(flags[slot] !== MEMBER, 'a row is added once');
      flags[slot] = MEMBER;
    }
    this.#size += added.length - removed.length;
  }

  /** Makes each candidate a member just if a column has the `wanted` value for it, and says what that changed. */
  follow(candidates: readonly (readonly number[])[], column: Numbers<Uint8Array>, wanted: number): Difference {
    const flags = this.flags.at;
    const values = column.at;
    const removed: number[] = [];
    const added: number[] = [];
    for (const slots of candidates) {
      for (const slot of slots) {
        const flag = values[slot] === wanted ? MEMBER : 0;
        if (flag === flags[slot]) continue;
        flags[slot] = flag;
        (flag === MEMBER ? added : removed).push(slot);
      }
    }
    this.#size += added.length - removed.length;
    return { removed, added };
  }
}
