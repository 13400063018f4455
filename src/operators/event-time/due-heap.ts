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

  get first(): Entry | undefined {
    return this.entries.length > 0 ? this.entries[0] : undefined;
  }

  insert(entry: Entry): void {
    entry.place = this.entries.push(entry) - 1;
    this.settle(entry);
  }

  remove(entry: Entry): void {
    const last = this.entries.pop() as Entry;
    if (last === entry) return;
    last.place = entry.place;
    this.settle(last);
  }

  /** Moves an entry up or down to where it belongs. Call it after changing its `due` or `serial`. */
  settle(entry: Entry): void {
    const { entries } = this;
    let { place } = entry;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (!precedes(entry, entries[parent])) break;
      this.put(entries[parent], place);
      place = parent;
    }
    for (let child = 2 * place + 1; child < entries.length; child = 2 * place + 1) {
      if (child + 1 < entries.length && precedes(entries[child + 1], entries[child])) child++;
      if (!precedes(entries[child], entry)) break;
      this.put(entries[child], place);
      place = child;
    }
    this.put(entry, place);
  }

  /** The entries, in no order. */
  values(): Iterable<Entry> {
    return this.entries;
  }

  private put(entry: Entry, place: number): void {
    this.entries[place] = entry;
    entry.place = place;
  }
}
