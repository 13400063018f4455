/** An entry that knows where it is, so that it can be removed from the middle of its heap. */
export interface OrderedEntry {
  place: number;
}

/** A binary heap in the order of a comparer, with O(log n) removal of any entry. `Heap` is faster for numbers. */
export class OrderedHeap<Entry extends OrderedEntry> {
  #entries: Entry[] = [];

  constructor(private readonly order: (a: Entry, b: Entry) => number) {}

  get size(): number {
    return this.#entries.length;
  }

  /** The first entry in order. The heap must not be empty. */
  get top(): Entry {
    return this.#entries[0];
  }

  insert(entry: Entry): void {
    this.#entries.push(entry);
    this.#settle(entry, this.size - 1);
  }

  /** Says whether the entry was in this heap. */
  remove(entry: Entry): boolean {
    if (this.#entries[entry.place] !== entry) return false;
    const last = this.#entries.pop() as Entry;
    if (last !== entry) this.#settle(last, entry.place);
    return true;
  }

  moveTopTo(other: OrderedHeap<Entry>): void {
    const { top } = this;
    this.remove(top);
    other.insert(top);
  }

  clear(): void {
    this.#entries = [];
  }

  /** The entries, in no order. */
  toArray(): Entry[] {
    return this.#entries.slice();
  }

  /** The entries that pass a test which only the first ones in order pass. They come in no order, at O(1) each. */
  leading(test: (entry: Entry) => boolean): Entry[] {
    const found: Entry[] = [];
    const visit = (place: number): void => {
      if (place >= this.size || !test(this.#entries[place])) return;
      found.push(this.#entries[place]);
      visit(2 * place + 1);
      visit(2 * place + 2);
    };
    visit(0);
    return found;
  }

  /** Puts an entry in the hole at `place`, after moving the hole up or down to where the entry belongs. */
  #settle(entry: Entry, place: number): void {
    const { order } = this;
    const entries = this.#entries;
    for (let parent; place > 0 && order(entries[(parent = (place - 1) >> 1)], entry) > 0; place = parent) {
      this.#put(entries[parent], place);
    }
    for (let child; (child = 2 * place + 1) < entries.length; place = child) {
      if (child + 1 < entries.length && order(entries[child], entries[child + 1]) > 0) child++;
      if (order(entries[child], entry) > 0) break;
      this.#put(entries[child], place);
    }
    this.#put(entry, place);
  }

  #put(entry: Entry, place: number): void {
    this.#entries[place] = entry;
    entry.place = place;
  }
}
