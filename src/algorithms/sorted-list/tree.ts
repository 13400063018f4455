/** Negative if `a` comes first. No two items of a list may be level. */
export type Order<T> = (a: T, b: T) => number;

/** The most parts that a node has. A change copies one node of each level. */
export const WIDTH = 32;

export class Leaf<T> {
  readonly size: number;
  readonly last: T;

  constructor(readonly parts: readonly T[]) {
    this.size = parts.length;
    this.last = parts[parts.length - 1];
  }
}

export class Branch<T> {
  readonly last: T;

  constructor(
    readonly parts: readonly Tree<T>[],
    readonly size: number = parts.reduce((total, part) => total + part.size, 0),
  ) {
    this.last = parts[parts.length - 1].last;
  }
}

/**
 * An immutable B-tree whose nodes know their size. Only a root is ever empty. Nodes split when full but never join:
 * depth then grows with the logarithm of the insertions, which is as good in practice and far simpler.
 */
export type Tree<T> = Leaf<T> | Branch<T>;

/** A tree of items that are in order. O(n). */
export function treeOf<T>(items: readonly T[]): Tree<T> {
  return treeAbove(chunks(items).map((parts) => new Leaf(parts)));
}

export function treeAbove<T>(leaves: Leaf<T>[]): Tree<T> {
  let level: Tree<T>[] = leaves;
  while (level.length > 1) level = chunks(level).map((parts) => new Branch(parts));
  return level[0] ?? new Leaf([]);
}

/** The item at an index that is in range. */
export function itemAt<T>(tree: Tree<T>, index: number): T {
  while (tree instanceof Branch) {
    let child = 0;
    while (index >= tree.parts[child].size) index -= tree.parts[child++].size;
    tree = tree.parts[child];
  }
  return tree.parts[index];
}

export function leavesOf<T>(tree: Tree<T>, leaves: Leaf<T>[] = []): Leaf<T>[] {
  if (tree instanceof Leaf) leaves.push(tree);
  else for (const part of tree.parts) leavesOf(part, leaves);
  return leaves;
}

export function mapItems<T, R>(tree: Tree<T>, pick: (item: T) => R): R[] {
  const picked = new Array<R>(tree.size);
  let count = 0;
  for (const { parts } of leavesOf(tree)) for (const item of parts) picked[count++] = pick(item);
  return picked;
}

export function itemsOf<T>(tree: Tree<T>): T[] {
  return mapItems(tree, (item) => item);
}

/** The item that is level with `probe`. */
export function find<T>(tree: Tree<T>, probe: T, order: Order<T>): T | undefined {
  while (tree instanceof Branch) tree = tree.parts[childFor(tree, probe, order)];
  const item = tree.parts[slotFor(tree, probe, order)] as T | undefined;
  return item !== undefined && order(item, probe) === 0 ? item : undefined;
}

export function insert<T>(root: Tree<T>, item: T, order: Order<T>): Tree<T> {
  const grown = insertBelow(root, item, order);
  return grown.parts.length > WIDTH ? new Branch(halves(grown), grown.size) : grown;
}

export function remove<T>(root: Tree<T>, item: T, order: Order<T>): Tree<T> {
  return lowered(removeBelow(root, item, order) ?? new Leaf([]));
}

/** Puts each new item in the place of the old one that it is level with. Both are in order, from `start` up to `end`. */
export function replace<T>(
  tree: Tree<T>,
  olds: readonly T[],
  news: readonly T[],
  order: Order<T>,
  start = 0,
  end = olds.length,
): Tree<T> {
  if (tree instanceof Leaf) {
    const items = tree.parts.slice();
    for (let i = start; i < end; i++) items[slotOf(tree, olds[i])] = news[i];
    return new Leaf(items);
  }
  const children = tree.parts.slice();
  for (let next = start; start < end; start = next) {
    const index = childFor(tree, olds[next++], order);
    while (next < end && order(children[index].last, olds[next]) >= 0) next++;
    children[index] = replace(children[index], olds, news, order, start, next);
  }
  return new Branch(children, tree.size);
}

/** The items from `start` up to `end`, of which there must be some. It shares every node that lies within. */
export function cut<T>(root: Tree<T>, start: number, end: number): Tree<T> {
  return lowered(cutBelow(root, start, end));
}

export function notInList(): Error {
  return new Error('SortedList: an item is not where its order puts it');
}

function insertBelow<T>(tree: Tree<T>, item: T, order: Order<T>): Tree<T> {
  if (tree instanceof Leaf) return new Leaf(including(tree.parts, slotFor(tree, item, order), item));
  const index = childFor(tree, item, order);
  const child = insertBelow(tree.parts[index], item, order);
  if (child.parts.length <= WIDTH) return new Branch(replacing(tree.parts, index, child), tree.size + 1);
  const [left, right] = halves(child);
  return new Branch(including(replacing(tree.parts, index, right), index, left), tree.size + 1);
}

function removeBelow<T>(tree: Tree<T>, item: T, order: Order<T>): Tree<T> | undefined {
  if (tree instanceof Leaf) {
    const slot = slotOf(tree, item);
    return tree.size > 1 ? new Leaf(excluding(tree.parts, slot)) : undefined;
  }
  const index = childFor(tree, item, order);
  const child = removeBelow(tree.parts[index], item, order);
  if (child) return new Branch(replacing(tree.parts, index, child), tree.size - 1);
  return tree.size > 1 ? new Branch(excluding(tree.parts, index), tree.size - 1) : undefined;
}

function cutBelow<T>(tree: Tree<T>, start: number, end: number): Tree<T> {
  if (start <= 0 && end >= tree.size) return tree;
  if (tree instanceof Leaf) return new Leaf(tree.parts.slice(Math.max(start, 0), end));
  const parts: Tree<T>[] = [];
  let offset = 0;
  for (const part of tree.parts) {
    if (offset >= end) break;
    if (offset + part.size > start) parts.push(cutBelow(part, start - offset, end - offset));
    offset += part.size;
  }
  return new Branch(parts);
}

/** The first child that reaches as far as the item, or else the last. */
function childFor<T>({ parts }: Branch<T>, item: T, order: Order<T>): number {
  let low = 0;
  for (let high = parts.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (order(parts[middle].last, item) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function slotOf<T>({ parts }: Leaf<T>, item: T): number {
  const slot = parts.indexOf(item);
  if (slot < 0) throw notInList();
  return slot;
}

/** How many of a leaf's items come before this one. */
function slotFor<T>({ parts }: Leaf<T>, item: T, order: Order<T>): number {
  let low = 0;
  for (let high = parts.length; low < high;) {
    const middle = (low + high) >> 1;
    if (order(parts[middle], item) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function halves<T>(tree: Tree<T>): Tree<T>[] {
  const size = WIDTH / 2 + 1;
  if (tree instanceof Leaf) return chunks(tree.parts, size).map((parts) => new Leaf(parts));
  return chunks(tree.parts, size).map((parts) => new Branch(parts));
}

function lowered<T>(root: Tree<T>): Tree<T> {
  while (root instanceof Branch && root.parts.length === 1) root = root.parts[0];
  return root;
}

export function chunks<P>(parts: readonly P[], size = WIDTH): P[][] {
  const result: P[][] = [];
  for (let start = 0; start < parts.length; start += size) result.push(parts.slice(start, start + size));
  return result;
}

// `splice` is slower than these three, and leaves spare capacity in every node that history keeps.

function replacing<P>(parts: readonly P[], index: number, part: P): P[] {
  const copy = parts.slice();
  copy[index] = part;
  return copy;
}

function including<P>(parts: readonly P[], index: number, part: P): P[] {
  const copy = new Array<P>(parts.length + 1);
  for (let i = 0; i < parts.length; i++) copy[i < index ? i : i + 1] = parts[i];
  copy[index] = part;
  return copy;
}

function excluding<P>(parts: readonly P[], index: number): P[] {
  const copy = new Array<P>(parts.length - 1);
  for (let i = 0; i < copy.length; i++) copy[i] = parts[i < index ? i : i + 1];
  return copy;
}
