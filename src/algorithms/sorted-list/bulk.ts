// Changes to many items at once, each in one pass over the leaves.
import { Leaf, leavesOf, notInList, treeAbove, WIDTH, type Order, type Tree } from './tree.js';

/** A tree of the items that stay and of those added, which must be in order. */
export function rebuilt<T>(tree: Tree<T>, leaving: Set<T> | InOrder<T>, added: readonly T[], order: Order<T>): Tree<T> {
  const leaves: Leaf<T>[] = [];
  const row = new Array<T>(WIDTH);
  let written = 0;
  const write = (item: T): void => {
    row[written++ % WIDTH] = item;
    if (written % WIDTH === 0) leaves.push(new Leaf(row.slice()));
  };

  let next = 0;
  for (const { parts } of leavesOf(tree)) {
    for (const item of parts) {
      if (leaving.has(item)) continue;
      while (next < added.length && order(added[next], item) < 0) write(added[next++]);
      write(item);
    }
  }
  while (next < added.length) write(added[next++]);
  if (written !== tree.size - leaving.size + added.length) throw notInList();
  if (written % WIDTH > 0) leaves.push(new Leaf(row.slice(0, written % WIDTH)));
  return treeAbove(leaves);
}

/** Serves as a set of items that will be asked about in their order, at the cost of one comparison. */
export class InOrder<T> {
  #next = 0;

  constructor(private readonly items: readonly T[]) {}

  get size(): number {
    return this.items.length;
  }

  has(item: T): boolean {
    if (this.#next === this.items.length || item !== this.items[this.#next]) return false;
    this.#next++;
    return true;
  }
}

/** The items that are level with one of the probes. */
export function matched<T>(tree: Tree<T>, probes: readonly T[], order: Order<T>): T[] {
  const found: T[] = [];
  let next = 0;
  for (const { parts } of leavesOf(tree)) {
    for (const item of parts) {
      let side = 1;
      while (next < probes.length && (side = order(probes[next], item)) < 0) next++;
      if (next === probes.length) return found;
      if (side === 0) found.push(item);
    }
  }
  return found;
}
