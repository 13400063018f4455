// Changes to many items at once, each in one pass over the leaves.
import { Leaf, leavesOf, notInList, treeAbove, WIDTH, type Order, type Tree } from './tree.js';

/** A tree of the items that stay and of those added. Both arrays must be in order. */
export function rebuilt<T>(tree: Tree<T>, removed: readonly T[], added: readonly T[], order: Order<T>): Tree<T> {
  const leaves: Leaf<T>[] = [];
  const row = new Array<T>(WIDTH);
  let written = 0;
  const write = (item: T): void => {
    row[written++ % WIDTH] = item;
    if (written % WIDTH === 0) leaves.push(new Leaf(row.slice()));
  };

  let next = 0;
  let nextRemoved = 0;
  for (const { parts } of leavesOf(tree)) {
    for (const item of parts) {
      if (nextRemoved < removed.length && item === removed[nextRemoved]) {
        nextRemoved++;
        continue;
      }
      while (next < added.length && order(added[next], item) < 0) write(added[next++]);
      write(item);
    }
  }
  while (next < added.length) write(added[next++]);
  if (nextRemoved < removed.length) throw notInList();
  if (written % WIDTH > 0) leaves.push(new Leaf(row.slice(0, written % WIDTH)));
  return treeAbove(leaves);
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
