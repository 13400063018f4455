import type { NumberColumn } from './columns.js';

const VACANT = -1;

/**
 * Finds a row's slot by its place. Places are nearly always consecutive whole numbers, so nearly every row has a cell
 * of an array to itself, which takes a fraction of a `Map`'s time and memory. A `Map` holds the others.
 */
export class SlotsByPlace {
  readonly #cells: Int32Array;
  readonly #others = new Map<number, number>();

  /** `places` has each slot's place, which must not change while the slot is in here. */
  constructor(
    private readonly places: NumberColumn<Float64Array>,
    slots: readonly number[],
  ) {
    this.#cells = new Int32Array(2 * slots.length + 1).fill(VACANT);
    for (const slot of slots) this.add(slot);
  }

  /** Whether there are more rows than cells, so that a larger one should be made. */
  isOutgrown(size: number): boolean {
    return size > this.#cells.length;
  }

  add(slot: number): void {
    const place = this.places.at[slot];
    const cell = this.#cellOf(place);
    if (this.#cells[cell] === VACANT) this.#cells[cell] = slot;
    else this.#others.set(place, slot);
  }

  /** Forgets the row that has a place, and gives its slot. */
  take(place: number): number | undefined {
    const cell = this.#cellOf(place);
    const slot = this.#cells[cell];
    if (slot !== VACANT && this.places.at[slot] === place) {
      this.#cells[cell] = VACANT;
      return slot;
    }
    const other = this.#others.get(place);
    this.#others.delete(place);
    return other;
  }

  #cellOf(place: number): number {
    return (place >>> 0) % this.#cells.length;
  }
}
