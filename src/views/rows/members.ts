import { assert, NO_SLOTS, withSlot, type Difference } from './change.js';
import type { Numbers } from './columns.js';

/** What `flags` holds for a member. */
const MEMBER = 1;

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
    const slots: number[] = [];
    for (let slot = 0; slot < flags.length; slot++) if (flags[slot] === MEMBER) slots.push(slot);
    assert(slots.length === this.#size, 'a row leaves before its slot is used again');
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
    let removed: number[] | undefined;
    let added: number[] | undefined;
    for (const slots of candidates) {
      for (const slot of slots) {
        const flag = values[slot] === wanted ? MEMBER : 0;
        if (flag === flags[slot]) continue;
        flags[slot] = flag;
        if (flag === MEMBER) added = withSlot(added, slot);
        else removed = withSlot(removed, slot);
      }
    }
    const difference = { removed: removed ?? NO_SLOTS, added: added ?? NO_SLOTS };
    this.#size += difference.added.length - difference.removed.length;
    return difference;
  }

  /** What turns other members of the same table into these. */
  since(other: Members): Difference {
    return {
      removed: other.toArray().filter((slot) => this.flags.at[slot] !== MEMBER),
      added: this.toArray().filter((slot) => other.flags.at[slot] !== MEMBER),
    };
  }
}
