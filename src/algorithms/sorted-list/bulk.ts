// A change to many items at once, in one pass over the leaves.
import { LeafNode, leavesOf, notInList, treeAbove, WIDTH, type Placed, type Tree } from './tree.js';

/** A tree of the items that stay and of those added. Both arrays must be in order. */
export function rebuilt<T extends Placed>(tree: Tree<T>, removed: readonly T[], added: readonly T[]): Tree<T> {
  const leaves: LeafNode<T>[] = [];
  const row = new Array<T>(WIDTH);
  let written = 0;
  const write = (item: T): void => {
    row[written++ % WIDTH] = item;
    if (written % WIDTH === 0) leaves.push(new LeafNode(row.slice()));
  };

  let next = 0;
  let nextRemoved = 0;
  for (const { parts } of leavesOf(tree)) {
    for (const item of parts) {
      if (nextRemoved < removed.length && item === removed[nextRemoved]) {
        nextRemoved++;
        continue;
      }
      while (next < added.length && added[next].place < item.place) write(added[next++]);
      write(item);
    }
  }
  while (next < added.length) write(added[next++]);
  if (nextRemoved < removed.length) throw notInList();
  if (written % WIDTH > 0) leaves.push(new LeafNode(row.slice(0, written % WIDTH)));
  return treeAbove(leaves);
}
