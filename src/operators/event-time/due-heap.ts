/** Something that waits for a time. Of two that wait for the same, the one with the lower `serial` goes first. */
export interface Waiting {
  due: number;
  serial: number;
  /** Its position in a `DueHeap`, while it is in one. */
  place: number;
}

export function precedes(a: Waiting, b: Waiting): boolean {
  return a.due < b.due || (a.due === b.due && a.serial < b.serial);
}

export function bySerial(a: Pick<Waiting, 'serial'>, b: Pick<Waiting, 'serial'>): number {
  return a.serial - b.serial;
}

/**
 * A binary heap in which any entry is moved or removed in O(log n), and leaves nothing behind. Unlike the `Heap` of the
 * quantiles, whose inner loop cannot afford it, this one keeps equal entries in order.
 */
export class DueHeap<Entry extends Waiting> {
  private readonly entries: Entry[] = [];
  /** Their `due`s. Here they lie side by side in memory, while an entry only points to so large a number. */
  private readonly dues: number[] = [];

  get first(): Entry | undefined {
    return this.entries.length > 0 ? this.entries[0] : undefined;
  }

  insert(entry: Entry): void {
    this.put(entry, entry.due, this.entries.length);
    this.settle(entry);
  }

  remove(entry: Entry): void {
    const last = this.entries.pop() as Entry;
    this.dues.pop();
    if (last === entry) return;
    last.place = entry.place;
    this.settle(last);
  }

  /** Moves an entry up or down to where it belongs. Call it after changing its `due` or `serial`. */
  settle(entry: Entry): void {
    const { entries, dues } = this;
    const { due } = entry;
    let { place } = entry;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.precedes(parent, due, entry)) break;
      this.put(entries[parent], dues[parent], place);
      place = parent;
    }
    for (let child = 2 * place + 1; child < entries.length; child = 2 * place + 1) {
      if (child + 1 < entries.length && this.precedes(child + 1, dues[child], entries[child])) child++;
      if (!this.precedes(child, due, entry)) break;
      this.put(entries[child], dues[child], place);
      place = child;
    }
    this.put(entry, due, place);
  }

  /** The entries, in no order. */
  values(): Iterable<Entry> {
    return this.entries;
  }

  /** Whether the entry at this place goes before another, which is due at this time. */
  private precedes(place: number, due: number, other: Entry): boolean {
    return this.dues[place] < due || (this.dues[place] === due && this.entries[place].serial < other.serial);
  }

  private put(entry: Entry, due: number, place: number): void {
    this.dues[place] = due;
    this.entries[place] = entry;
    entry.place = place;
  }
}
