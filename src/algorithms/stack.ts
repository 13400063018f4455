interface StackCell<T> {
  readonly item: T;
  readonly next: StackCell<T> | undefined;
  /** How many cells there are from here on. */
  readonly depth: number;
}

/**
 * An immutable stack that lets go of its oldest item when it is past a limit. It is two linked lists, one from each end.
 * When the one that is to lose an item runs out, the items are shared out anew, so each call is amortised O(1).
 */
export class Stack<T> {
  constructor(
    readonly size = 0,
    /** From the top down. It is empty only if the stack is. */
    private readonly newer?: StackCell<T>,
    /** From the bottom up. It is empty until a limit is reached. */
    private readonly older?: StackCell<T>,
  ) {}

  /** Oldest first. */
  static of<T>(items: readonly T[]): Stack<T> {
    return new Stack(items.length, items.reduce(cellOn<T>, undefined));
  }

  /** It is `undefined` for an empty stack. */
  get top(): T {
    return this.newer?.item as T;
  }

  push(item: T, limit = Infinity): Stack<T> {
    const { size, newer, older } = this;
    if (size < limit) return new Stack(size + 1, cellOn(newer, item), older);
    if (size === limit && older) return new Stack(size, cellOn(newer, item), older.next);
    const items = this.toArray();
    items.push(item);
    // More pushes are likely to follow, so all but the top go to the list that they use up.
    return split(items, items.length - limit, size);
  }

  pop(): Stack<T> {
    const { size, newer, older } = this;
    return newer?.next || !older
      ? new Stack(size - 1, newer?.next, older)
      : split(this.toArray().slice(0, -1), 0, (size - 1) >> 1);
  }

  /** How many items at the bottom it shares with another stack. Neither may have had a limit. */
  sharedSize(other: Stack<T>): number {
    let [ours, theirs] = [this.newer, other.newer];
    while (ours && theirs && ours !== theirs) {
      if (ours.depth > theirs.depth) ours = ours.next;
      else theirs = theirs.next;
    }
    return ours && theirs ? ours.depth : 0;
  }

  /** The top `count` items, oldest first. It must have that many. */
  toArray(count = this.size): T[] {
    const items = new Array<T>(count);
    let unfilled = count;
    for (let cell = this.newer; cell && unfilled > 0; cell = cell.next) items[--unfilled] = cell.item;
    for (let cell = this.older; cell && unfilled > 0; cell = cell.next) {
      if (cell.depth <= unfilled) items[unfilled - cell.depth] = cell.item;
    }
    return items;
  }
}

/** A stack of the items from `start` on, whose newer list has those from `middle` on. */
function split<T>(items: readonly T[], start: number, middle: number): Stack<T> {
  let newer: StackCell<T> | undefined;
  let older: StackCell<T> | undefined;
  for (let index = Math.max(start, middle); index < items.length; index++) newer = cellOn(newer, items[index]);
  for (let index = middle - 1; index >= start; index--) older = cellOn(older, items[index]);
  return new Stack(items.length - start, newer, older);
}

function cellOn<T>(next: StackCell<T> | undefined, item: T): StackCell<T> {
  return { item, next, depth: (next?.depth ?? 0) + 1 };
}
