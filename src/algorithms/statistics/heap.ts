/** A number that knows where it is, so that it can be removed from the middle of its heap. */
export interface HeapEntry {
  key: number;
  heap: Heap | undefined;
  place: number;
}

/** A binary min-heap with O(log n) removal of any entry. */
export class Heap<Entry extends HeapEntry = HeapEntry> {
  private readonly entries: Entry[] = [];

  get size(): number {
    return this.entries.length;
  }

  /** The least entry. The heap must not be empty. */
  get top(): Entry {
    return this.entries[0];
  }

  insert(entry: Entry): void {
    entry.heap = this;
    this.entries.push(entry);
    this.settle(entry, this.entries.length - 1);
  }

  remove(entry: Entry): void {
    const last = this.entries.pop() as Entry;
    if (last !== entry) this.settle(last, entry.place);
  }

  /** Gives an entry of this heap another key. */
  rekey(entry: Entry, key: number): void {
    entry.key = key;
    this.settle(entry, entry.place);
  }

  /** Moves the least entry to a heap whose keys are negated, and gives it. */
  moveTopTo(mirror: Heap<Entry>): Entry {
    const entry = this.top;
    this.remove(entry);
    entry.key = -entry.key;
    mirror.insert(entry);
    return entry;
  }

  /** Puts an entry in the hole at `place`, after moving the hole up or down to where the entry belongs. */
  private settle(entry: Entry, place: number): void {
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
