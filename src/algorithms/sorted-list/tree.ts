import { chunks } from '../iteration.js';

/** Items stand in the order of their places. No two of one list have the same. */
export interface Placed {
  readonly place: number;
}

/** The most parts that a node has. A change copies one node of each level. */
export const WIDTH = 32;

export class LeafNode<T extends Placed> {
  readonly size: number;

  constructor(readonly parts: readonly T[]) {
    this.size = parts.length;
  }
}

export class BranchNode<T extends Placed> {
  constructor(
    readonly parts: readonly Tree<T>[],
    readonly size: number = parts.reduce((total, part) => total + part.size, 0),
    /**
     * For each child, a place that none of its items is past, and that all items of the next are. That of the last child
     * is never read. Most changes leave these true, so copies of a branch share them.
     */
    readonly limits: readonly number[] = parts.map(lastPlaceIn),
  ) {}
}

/**
 * An immutable B-tree whose nodes know their size. Only a root is ever empty. Nodes split when full but never join:
 * depth then grows with the logarithm of the insertions, which is as good in practice and far simpler.
 */
export type Tree<T extends Placed> = LeafNode<T> | BranchNode<T>;

/** A tree of items that are in order. O(n). */
export function treeOf<T extends Placed>(items: readonly T[]): Tree<T> {
  return treeAbove(chunks(items, WIDTH).map((parts) => new LeafNode(parts)));
}

export function treeAbove<T extends Placed>(leaves: LeafNode<T>[]): Tree<T> {
  let level: Tree<T>[] = leaves;
  while (level.length > 1) level = chunks(level, WIDTH).map((parts) => new BranchNode(parts));
  return level[0] ?? new LeafNode([]);
}

/** The item at an index that is in range. */
export function itemAt<T extends Placed>(tree: Tree<T>, index: number): T {
  while (tree instanceof BranchNode) {
    let child = 0;
    while (index >= tree.parts[child].size) index -= tree.parts[child++].size;
    tree = tree.parts[child];
  }
  return tree.parts[index];
}

/** The last item of a tree that is not empty. */
export function lastIn<T extends Placed>(tree: Tree<T>): T {
  while (tree instanceof BranchNode) tree = tree.parts[tree.parts.length - 1];
  return tree.parts[tree.size - 1];
}

export function lastPlaceIn(tree: Tree<Placed>): number {
  return lastIn(tree).place;
}

export function leavesOf<T extends Placed>(tree: Tree<T>, leaves: LeafNode<T>[] = []): LeafNode<T>[] {
  if (tree instanceof LeafNode) leaves.push(tree);
  else for (const part of tree.parts) leavesOf(part, leaves);
  return leaves;
}

export function mapItems<T extends Placed, R>(tree: Tree<T>, pick: (item: T) => R): R[] {
  const picked = new Array<R>(tree.size);
  let count = 0;
  for (const { parts } of leavesOf(tree)) for (const item of parts) picked[count++] = pick(item);
  return picked;
}

export function itemsOf<T extends Placed>(tree: Tree<T>): T[] {
  return mapItems(tree, (item) => item);
}

export function find<T extends Placed>(tree: Tree<T>, place: number): T | undefined {
  while (tree instanceof BranchNode) tree = tree.parts[childFor(tree, place)];
  const item = tree.parts.at(countBefore(tree, place));
  return item?.place === place ? item : undefined;
}

/** How many items come before a place. */
export function rankOf<T extends Placed>(tree: Tree<T>, place: number): number {
  let rank = 0;
  while (tree instanceof BranchNode) {
    const child = childFor(tree, place);
    for (let index = 0; index < child; index++) rank += tree.parts[index].size;
    tree = tree.parts[child];
  }
  return rank + countBefore(tree, place);
}

export function insert<T extends Placed>(root: Tree<T>, item: T): Tree<T> {
  const grown = insertBelow(root, item);
  return grown.parts.length > WIDTH ? new BranchNode(halves(grown), grown.size) : grown;
}

export function remove<T extends Placed>(root: Tree<T>, item: T): Tree<T> {
  return lowered(removeBelow(root, item) ?? new LeafNode([]));
}

/** Swaps each old item for the new one that has its place. Both are in order, from `start` up to `end`. */
export function replace<T extends Placed>(
  tree: Tree<T>,
  olds: readonly T[],
  news: readonly T[],
  start = 0,
  end = olds.length,
): Tree<T> {
  if (tree instanceof LeafNode) {
    const items = tree.parts.slice();
    for (let i = start; i < end; i++) items[indexOf(tree, olds[i])] = news[i];
    return new LeafNode(items);
  }
  const children = tree.parts.slice();
  for (let next = start; start < end; start = next) {
    const index = childFor(tree, olds[next++].place);
    while (next < end && childFor(tree, olds[next].place) === index) next++;
    children[index] = replace(children[index], olds, news, start, next);
  }
  return new BranchNode(children, tree.size, tree.limits);
}

/** The items from `start` up to `end`, of which there must be some. It shares every node that lies within. */
export function cut<T extends Placed>(root: Tree<T>, start: number, end: number): Tree<T> {
  return lowered(cutBelow(root, start, end));
}

export function notInList(): Error {
  return new Error('SortedList: an item is not where its order puts it');
}

function insertBelow<T extends Placed>(tree: Tree<T>, item: T): Tree<T> {
  if (tree instanceof LeafNode) return new LeafNode(including(tree.parts, countBefore(tree, item.place), item));
  const { parts, size, limits } = tree;
  const index = childFor(tree, item.place);
  const child = insertBelow(parts[index], item);
  if (child.parts.length <= WIDTH) return new BranchNode(replacing(parts, index, child), size + 1, limits);
  const [left, right] = halves(child);
  return new BranchNode(including(replacing(parts, index, right), index, left), size + 1);
}

function removeBelow<T extends Placed>(tree: Tree<T>, item: T): Tree<T> | undefined {
  if (tree instanceof LeafNode) {
    const index = indexOf(tree, item);
    return tree.size > 1 ? new LeafNode(excluding(tree.parts, index)) : undefined;
  }
  const { parts, size, limits } = tree;
  const index = childFor(tree, item.place);
  const child = removeBelow(parts[index], item);
  if (child) return new BranchNode(replacing(parts, index, child), size - 1, limits);
  return size > 1 ? new BranchNode(excluding(parts, index), size - 1) : undefined;
}

function cutBelow<T extends Placed>(tree: Tree<T>, start: number, end: number): Tree<T> {
  if (start <= 0 && end >= tree.size) return tree;
  if (tree instanceof LeafNode) return new LeafNode(tree.parts.slice(Math.max(start, 0), end));
  const parts: Tree<T>[] = [];
  const limits: number[] = [];
  for (let index = 0, offset = 0; index < tree.parts.length && offset < end; offset += tree.parts[index++].size) {
    if (offset + tree.parts[index].size <= start) continue;
    parts.push(cutBelow(tree.parts[index], start - offset, end - offset));
    limits.push(tree.limits[index]);
  }
  return new BranchNode(parts, Math.min(end, tree.size) - Math.max(start, 0), limits);
}

/** The first child that reaches as far as a place, or else the last. */
function childFor({ limits }: BranchNode<Placed>, place: number): number {
  let low = 0;
  for (let high = limits.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (limits[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

function indexOf<T extends Placed>({ parts }: LeafNode<T>, item: T): number {
  const index = parts.indexOf(item);
  if (index < 0) throw notInList();
  return index;
}

/** How many of a leaf's items come before a place. */
function countBefore({ parts }: LeafNode<Placed>, place: number): number {
  let low = 0;
  for (let high = parts.length; low < high;) {
    const middle = (low + high) >> 1;
    if (parts[middle].place < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

function halves<T extends Placed>(tree: Tree<T>): Tree<T>[] {
  const size = WIDTH / 2 + 1;
  if (tree instanceof LeafNode) return chunks(tree.parts, size).map((parts) => new LeafNode(parts));
  return chunks(tree.parts, size).map((parts) => new BranchNode(parts));
}

function lowered<T extends Placed>(root: Tree<T>): Tree<T> {
  while (root instanceof BranchNode && root.parts.length === 1) root = root.parts[0];
  return root;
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
