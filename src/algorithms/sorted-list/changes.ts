import { BranchNode, itemsOf, lastPlaceIn, LeafNode, leavesOf, type Placed, type Tree } from './tree.js';

/** What turns one list into another, each part in the lists' order. A replaced item is in both. */
export interface ListChanges<T> {
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

/** Only the leaves that two trees do not share are compared, so k changes cost O(k log n). */
export function changesBetween<T extends Placed>(before: Tree<T>, after: Tree<T>): ListChanges<T> {
  if (before.size === 0 || after.size === 0) return { removed: itemsOf(before), added: itemsOf(after) };
  const [olds, news] = unshared(before, after).map((nodes) => new Cursor(nodes));
  const removed: T[] = [];
  const added: T[] = [];
  while (olds.item !== undefined && news.item !== undefined) {
    if (olds.item === news.item) {
      olds.take();
      news.take();
      continue;
    }
    const side = olds.item.place - news.item.place;
    if (side <= 0) removed.push(olds.take());
    if (side >= 0) added.push(news.take());
  }
  while (olds.item !== undefined) removed.push(olds.take());
  while (news.item !== undefined) added.push(news.take());
  return { removed, added };
}

/** Goes through the items of some nodes where they are. Copying them into one long array would cost more. */
class Cursor<T extends Placed> {
  /** `undefined` at the end. */
  item: T | undefined;
  readonly #leaves: LeafNode<T>[] = [];
  #leaf = 0;
  #slot = 0;

  constructor(nodes: readonly Tree<T>[]) {
    for (const node of nodes) leavesOf(node, this.#leaves);
    this.item = this.#leaves[0]?.parts[0];
  }

  take(): T {
    const taken = this.item as T;
    if (++this.#slot === this.#leaves[this.#leaf].size) {
      this.#leaf++;
      this.#slot = 0;
    }
    this.item = this.#leaves[this.#leaf]?.parts[this.#slot];
    return taken;
  }
}

/** Walks two trees side by side, and gives the nodes of each that it has not met in the other. */
function unshared<T extends Placed>(before: Tree<T>, after: Tree<T>): Tree<T>[][] {
  // What each side has still to pass, the next node on top.
  const olds = [before];
  const news = [after];
  const onlyOld: Tree<T>[] = [];
  const onlyNew: Tree<T>[] = [];
  while (olds.length > 0 && news.length > 0) {
    const old = olds[olds.length - 1];
    const fresh = news[news.length - 1];
    if (old === fresh) {
      olds.pop();
      news.pop();
    } else if (old instanceof LeafNode && fresh instanceof LeafNode) {
      const side = lastPlaceIn(old) - lastPlaceIn(fresh);
      if (side <= 0) onlyOld.push(olds.pop() as LeafNode<T>);
      if (side >= 0) onlyNew.push(news.pop() as LeafNode<T>);
    } else {
      // The larger may hold the smaller.
      openTop(fresh instanceof LeafNode || (old instanceof BranchNode && old.size >= fresh.size) ? olds : news);
    }
  }
  return [onlyOld.concat(olds.reverse()), onlyNew.concat(news.reverse())];
}

function openTop<T extends Placed>(stack: Tree<T>[]): void {
  const { parts } = stack.pop() as BranchNode<T>;
  for (let index = parts.length - 1; index >= 0; index--) stack.push(parts[index]);
}
