/** Something that is kept for each slot. */
export interface Column {
  /** Makes room for this many slots. It only ever grows. */
  resize(capacity: number): void;
  /** Forgets what it holds for a slot that will be used again. */
  clear(slot: number): void;
}

const LEAST_CAPACITY = 8;

/**
 * Numbers rows with small whole numbers, their slots, so that what is known of them can be kept in arrays.
 *
 * A slot stands for one row from `take` until the `recycle` after its `release`. Until then its columns can be read, so
 * a stage that hears of a removal can still look up what it had added.
 */
export class Slots {
  readonly #columns = new Set<Column>();
  readonly #free: number[] = [];
  readonly #released: number[] = [];
  #used = 0;
  #capacity = 0;

  attach(column: Column): void {
    column.resize(this.#capacity);
    this.#columns.add(column);
  }

  detach(column: Column): void {
    this.#columns.delete(column);
  }

  /** Makes room for this many more rows at once. */
  reserve(count: number): void {
    const needed = this.#used + count - this.#free.length;
    if (needed <= this.#capacity) return;
    this.#capacity = Math.max(needed, Math.ceil(this.#capacity * 1.5), LEAST_CAPACITY);
    for (const column of this.#columns) column.resize(this.#capacity);
  }

  take(): number {
    if (this.#free.length > 0) return this.#free.pop() as number;
    if (this.#used === this.#capacity) this.reserve(1);
    return this.#used++;
  }

  release(slot: number): void {
    this.#released.push(slot);
  }

  /** Frees the released slots. Call it only when every stage has heard of their removal. */
  recycle(): void {
    while (this.#released.length > 0) {
      const slot = this.#released.pop() as number;
      for (const column of this.#columns) column.clear(slot);
      this.#free.push(slot);
    }
  }
}
