import { Branch, itemsOf, Leaf, notInList, type Order, type Tree } from './tree.js';

/** What turns one list into another, each part in the lists' order. A replaced item is in both. */
export interface Changes<T> {
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

/** Walks two trees side by side and skips each node that they share, so k changes cost O(k log n). */
export function changesBetween<T>(before: Tree<T>, after: Tree<T>, order: Order<T>): Changes<T> {
  if (before.size === 0 || after.size === 0) return { removed: itemsOf(before), added: itemsOf(after) };
  const removed: T[] = [];
  const added: T[] = [];
  // What each side has still to pass, the next part on top.
  const olds: (Tree<T> | T)[] = [before];
  const news: (Tree<T> | T)[] = [after];
  while (olds.length > 0 || news.length > 0) {
    const old = olds.at(-1);
    const fresh = news.at(-1);
    if (old === fresh) {
      olds.pop();
      news.pop();
    } else if (sizeIfTree(old) + sizeIfTree(fresh) > 0) {
      // The larger may hold the smaller.
      openTop(sizeIfTree(old) >= sizeIfTree(fresh) ? olds : news);
    } else {
      const side = old === undefined ? 1 : fresh === undefined ? -1 : order(old as T, fresh as T);
      if (side <= 0) removed.push(olds.pop() as T);
      if (side >= 0) added.push(news.pop() as T);
    }
  }
  return { removed, added };
}

/** The items after the changes, in one pass. */
export function merged<T>(items: readonly T[], { removed, added }: Changes<T>, order: Order<T>): readonly T[] {
  if (items.length === 0 && removed.length === 0) return added;
  const result: T[] = [];
  let nextRemoved = 0;
  let nextAdded = 0;
  for (const item of items) {
    if (nextRemoved < removed.length && item === removed[nextRemoved]) {
      nextRemoved++;
      continue;
    }
    while (nextAdded < added.length && order(added[nextAdded], item) < 0) result.push(added[nextAdded++]);
    result.push(item);
  }
  if (nextRemoved < removed.length) throw notInList();
  return result.concat(added.slice(nextAdded));
}

/** The items that are level with one of the probes, in one pass. */
export function matched<T>(items: readonly T[], probes: readonly T[], order: Order<T>): T[] {
  const result: T[] = [];
  for (let item = 0, probe = 0; item < items.length && probe < probes.length;) {
    const side = order(items[item], probes[probe]);
    if (side === 0) result.push(items[item]);
    if (side <= 0) item++;
    if (side >= 0) probe++;
  }
  return result;
}

function sizeIfTree(part: unknown): number {
  return part instanceof Leaf || part instanceof Branch ? part.size : 0;
}

function openTop<T>(stack: (Tree<T> | T)[]): void {
  const { parts } = stack.pop() as Tree<T>;
  for (let index = parts.length - 1; index >= 0; index--) stack.push(parts[index]);
}
