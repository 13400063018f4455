interface Cell<T> {
  readonly item: T;
  readonly below: Cell<T> | undefined;
  /** How many cells there are from here down. */
  readonly depth: number;
}

/** An immutable stack that forgets its oldest items past a limit. It lets go of them in bulk, so `push` is O(1). */
export class Stack<T> {
  constructor(
    readonly size = 0,
    private readonly head?: Cell<T>,
  ) {}

  /** Oldest first. */
  static of<T>(items: readonly T[]): Stack<T> {
    let head: Cell<T> | undefined;
    for (const item of items) head = cellOn(head, item);
    return new Stack(items.length, head);
  }

  /** The stack must not be empty. */
  get top(): T {
    return this.head?.item as T;
  }

  push(item: T, limit = Infinity): Stack<T> {
    const head = cellOn(this.head, item);
    const pushed = new Stack(Math.min(this.size + 1, limit), head);
    return head.depth > 2 * limit ? Stack.of(pushed.toArray()) : pushed;
  }

  pop(): Stack<T> {
    return new Stack(this.size - 1, this.head?.below);
  }

  /** How many items at the bottom it shares with another stack. Neither may have had a limit. */
  sharedSize(other: Stack<T>): number {
    let [ours, theirs] = [this.head, other.head];
    while (ours && theirs && ours !== theirs) {
      if (ours.depth > theirs.depth) ours = ours.below;
      else theirs = theirs.below;
    }
    return ours && theirs ? ours.depth : 0;
  }

  every(test: (item: T) => boolean): boolean {
    let cell = this.head;
    for (let left = this.size; cell && left > 0; left--, cell = cell.below) if (!test(cell.item)) return false;
    return true;
  }

  /** The top `count` items, oldest first. It must have that many. */
  toArray(count = this.size): T[] {
    const items = new Array<T>(count);
    for (let cell = this.head; cell && count > 0; cell = cell.below) items[--count] = cell.item;
    return items;
  }
}

function cellOn<T>(below: Cell<T> | undefined, item: T): Cell<T> {
  return { item, below, depth: (below?.depth ?? 0) + 1 };
}
