/** A number that knows where it is, so that it can be removed from the middle of its heap. */
export interface HeapEntry {
  key: number;
  heap: Heap | undefined;
  place: number;
}

/** A binary min-heap with O(log n) removal of any entry. */
export class Heap {
  private readonly entries: HeapEntry[] = [];

  get size(): number {
    return this.entries.length;
  }

  /** The least entry. The heap must not be empty. */
  get top(): HeapEntry {
    return this.entries[0];
  }

  insert(entry: HeapEntry): void {
    entry.heap = this;
    this.entries.push(entry);
    this.settle(entry, this.entries.length - 1);
  }

  remove(entry: HeapEntry): void {
    const last = this.entries.pop() as HeapEntry;
    if (last !== entry) this.settle(last, entry.place);
  }

  /** Puts an entry in the hole at `place`, after moving the hole up or down to where the entry belongs. */
  private settle(entry: HeapEntry, place: number): void {
    const { entries } = this;
    const { key } = entry;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (entries[parent].key <= key) break;
      (entries[place] = entries[parent]).place = place;
      place = parent;
    }
    for (let child; (child = 2 * place + 1) < entries.length; place = child) {
      if (child + 1 < entries.length) child += +(entries[child + 1].key < entries[child].key);
      if (entries[child].key >= key) break;
      (entries[place] = entries[child]).place = place;
    }
    (entries[place] = entry).place = place;
  }
}
