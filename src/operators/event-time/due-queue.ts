import { Queue } from '../../algorithms/queue.js';
import { bySerial, DueHeap, precedes, type Waiting } from './due-heap.js';

/**
 * Gives its entries in order of `due`, and equals in order of arrival. Most things come in order, and cost O(1) in a
 * plain queue. Only the stragglers go into the heap beside it, at O(log n).
 */
export class DueQueue<Entry extends Waiting> {
  /** The entry that is due first, if there is any. */
  first: Entry | undefined = undefined;
  /** When that is, or `Infinity`. */
  due = Infinity;
  private readonly inOrder = new Queue<Entry>();
  private readonly stragglers = new DueHeap<Entry>();

  /** Adds an entry with a finite `due`, whose `serial` is above all others. */
  push(entry: Entry): void {
    const { inOrder } = this;
    if (inOrder.length === 0 || inOrder.newest().due <= entry.due) inOrder.push(entry);
    else this.stragglers.insert(entry);
    if (entry.due < this.due) this.setFirst(entry);
  }

  /** Takes the first entry. There must be one. */
  shift(): Entry {
    const { inOrder, stragglers } = this;
    const entry = this.first as Entry;
    if (entry === stragglers.first) stragglers.remove(entry);
    else inOrder.shift();
    // A straggler is due before the newest of the plain queue, so that queue is the last to empty.
    const oldest = inOrder.length > 0 ? inOrder.oldest() : undefined;
    const straggler = stragglers.first;
    this.setFirst(straggler && oldest && precedes(straggler, oldest) ? straggler : oldest);
    return entry;
  }

  /** The entries in order of arrival. */
  toArray(): Entry[] {
    return [...this.inOrder.toArray(), ...this.stragglers.values()].sort(bySerial);
  }

  private setFirst(entry: Entry | undefined): void {
    this.first = entry;
    this.due = entry ? entry.due : Infinity;
  }
}
