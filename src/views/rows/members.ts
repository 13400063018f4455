import { assert } from '../assert.js';
import type { Difference } from './change.js';
import type { NumberColumn } from './columns.js';

/** What `flags` holds for a member. */
export const MEMBER = 1;

/** Which rows are in a list, as a flag on each slot. */
export class Members {
  #size = 0;

  constructor(readonly flags: NumberColumn<Uint8Array>) {}

  get size(): number {
    return this.#size;
  }

  has(slot: number): boolean {
    return this.flags.at[slot] === MEMBER;
  }

  /** It scans every slot. */
  toArray(): number[] {
    const slots = new Array<number>(this.#size);
    assert(collect(this.flags.at, slots) === this.#size, 'a row leaves before its slot is used again');
    return slots;
  }

  apply({ removed, added }: Difference): void {
    this.#size += added.length - removed.length;
    mark(this.flags.at, removed, 0);
    mark(this.flags.at, added, MEMBER);
  }

  /** Makes each candidate a member just if every column has a certain bit for it, and says what that changed. */
  recompute(candidates: readonly (readonly number[])[], columns: readonly Uint8Array[], bit: number): Difference {
    let count = 0;
    for (let i = 0; i < candidates.length; i++) count += candidates[i].length;
    const found: Found = { slots: new Array<number>(count), addedEnd: 0, removedStart: count };
    for (let i = 0; i < candidates.length; i++) recompute(this.flags.at, candidates[i], columns, bit, found);
    const added = found.slots.slice(0, found.addedEnd);
    const removed = found.slots.slice(found.removedStart);
    this.#size += added.length - removed.length;
    return { removed, added };
  }

  /** What turns other members of the same table into these. */
  since(other: Members): Difference {
    return {
      removed: other.toArray().filter((slot) => !this.has(slot)),
      added: this.toArray().filter((slot) => !other.has(slot)),
    };
  }
}

/** One array with room for every candidate, filled from both ends. Growing two arrays would take a third longer. */
interface Found {
  readonly slots: number[];
  addedEnd: number;
  removedStart: number;
}

/** Writes the members into an array, and gives their number. */
function collect(flags: Uint8Array, slots: number[]): number {
  let count = 0;
  for (let slot = 0; slot < flags.length; slot++) if (flags[slot] === MEMBER) slots[count++] = slot;
  return count;
}

function mark(flags: Uint8Array, slots: readonly number[], flag: number): void {
  for (let i = 0; i < slots.length; i++) {
    assert(flags[slots[i]] !== flag, 'a row is added only if it is absent, and removed only if it is there');
    flags[slots[i]] = flag;
  }
}

function recompute(
  flags: Uint8Array,
  slots: readonly number[],
  columns: readonly Uint8Array[],
  bit: number,
  found: Found,
): void {
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    let bitIfInAll = bit;
    for (let column = 0; column < columns.length; column++) bitIfInAll &= columns[column][slot];
    const flag = bitIfInAll === 0 ? 0 : MEMBER;
    if (flag === flags[slot]) continue;
    flags[slot] = flag;
    if (flag === MEMBER) found.slots[found.addedEnd++] = slot;
    else found.slots[--found.removedStart] = slot;
  }
}
