import { chunks } from '../../algorithms/iteration.js';
import { assert } from '../assert.js';
import { FrozenList } from '../frozen-list.js';
import type { Order } from './change.js';
import type { ValueColumn } from './columns.js';

/** The most slots or children that a node has. */
const WIDTH = 32;

/** A node of the tree. A leaf has slots, and any other node has children. */
export class SlotNode {
  parent: SlotNode | undefined = undefined;
  size = 0;
  /** The things below it as a frozen list, from when that was last asked for until the node changes. */
  frozen: FrozenList | undefined = undefined;

  constructor(
    readonly slots: number[],
    readonly children?: SlotNode[],
  ) {}
}

/**
 * Slots in order, as a mutable B-tree whose nodes know their size. Each slot knows its leaf, so removing one compares
 * nothing: no comparer can make this lose a row. Nodes split when full, and go when empty.
 */
export class SortedSlots {
  #root = new SlotNode([]);

  constructor(private readonly leafOf: ValueColumn<SlotNode>) {}

  get size(): number {
    return this.#root.size;
  }

  get first(): number | undefined {
    let node = this.#root;
    while (node.children) node = node.children[0];
    return node.size > 0 ? node.slots[0] : undefined;
  }

  get last(): number | undefined {
    return this.size > 0 ? lastIn(this.#root) : undefined;
  }

  /** Replaces all slots by these, which are in order. O(n). */
  fill(sorted: readonly number[]): void {
    let level = chunks(sorted, WIDTH).map((slots) => this.#leaf(slots));
    while (level.length > 1) level = chunks(level, WIDTH).map(branch);
    this.#root = level[0] ?? new SlotNode([]);
  }

  insert(slot: number, order: Order): void {
    const isBefore = (other: number): boolean => order(other, slot) < 0;
    let leaf = this.#root;
    while (leaf.children) leaf = leaf.children[childFor(leaf.children, isBefore)];
    const { slots } = leaf;
    const position = countWhile(slots.length, (index) => isBefore(slots[index]));
    slots.push(slot);
    for (let index = slots.length - 1; index > position; index--) slots[index] = slots[index - 1];
    slots[position] = slot;
    this.leafOf.set(slot, leaf);
    resize(leaf, 1);
    if (slots.length > WIDTH) this.#split(leaf);
  }

  delete(slot: number): void {
    let node = this.leafOf.get(slot);
    const { slots } = node;
    const position = slots.indexOf(slot);
    assert(position >= 0, 'only a row that is there is removed');
    for (let index = position + 1; index < slots.length; index++) slots[index - 1] = slots[index];
    slots.pop();
    this.leafOf.clear(slot);
    resize(node, -1);
    for (; node.size === 0 && node.parent; node = node.parent) {
      const siblings = node.parent.children as SlotNode[];
      siblings.splice(siblings.indexOf(node), 1);
    }
    if (node.size === 0 && node.children) this.#root = new SlotNode([]);
  }

  slice(start: number, end: number): number[] {
    const slots = new Array<number>(Math.max(Math.min(end, this.size) - start, 0));
    collect(this.#root, start, slots);
    return slots;
  }

  /** How many slots pass a test that holds for the first ones and no later one. O(log n). */
  countWhile(holds: (slot: number) => boolean): number {
    let count = 0;
    let node = this.#root;
    while (node.children) {
      const index = childFor(node.children, holds);
      for (let earlier = 0; earlier < index; earlier++) count += node.children[earlier].size;
      node = node.children[index];
    }
    const { slots } = node;
    return count + countWhile(slots.length, (index) => holds(slots[index]));
  }

  /** The things in order, as a frozen list that shares its unchanged nodes with the one given last. */
  freeze(things: ValueColumn): FrozenList {
    return freeze(this.#root, things);
  }

  /** Notes that a slot has another thing than `freeze` saw. */
  thaw(slot: number): void {
    resize(this.leafOf.get(slot), 0);
  }

  #leaf(slots: number[]): SlotNode {
    const leaf = new SlotNode(slots);
    leaf.size = slots.length;
    for (const slot of slots) this.leafOf.set(slot, leaf);
    return leaf;
  }

  #split(node: SlotNode): void {
    const parent = node.parent ?? (this.#root = branch([node]));
    const half = WIDTH / 2;
    const sibling = node.children ? branch(node.children.splice(half)) : this.#leaf(node.slots.splice(half));
    node.size -= sibling.size;
    sibling.parent = parent;
    const siblings = parent.children as SlotNode[];
    siblings.splice(siblings.indexOf(node) + 1, 0, sibling);
    if (siblings.length > WIDTH) this.#split(parent);
  }
}

function branch(children: SlotNode[]): SlotNode {
  const node = new SlotNode([], children);
  for (const child of children) {
    child.parent = node;
    node.size += child.size;
  }
  return node;
}

function resize(leaf: SlotNode, by: number): void {
  for (let node: SlotNode | undefined = leaf; node; node = node.parent) {
    node.size += by;
    node.frozen = undefined;
  }
}

function lastIn(node: SlotNode): number {
  while (node.children) node = node.children[node.children.length - 1];
  return node.slots[node.slots.length - 1];
}

/** The first child whose last slot fails the test, or else the last child. */
function childFor(children: readonly SlotNode[], holds: (slot: number) => boolean): number {
  return countWhile(children.length - 1, (index) => holds(lastIn(children[index])));
}

/** A binary search for the first index below `length` that fails the test. */
function countWhile(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Fills an array with the slots from `start` on. That is negative for a node that begins after the array does. */
function collect({ slots, children }: SlotNode, start: number, into: number[]): void {
  const end = start + into.length;
  if (!children) {
    for (let index = Math.max(start, 0); index < end && index < slots.length; index++)
      into[index - start] = slots[index];
    return;
  }
  let offset = 0;
  for (const child of children) {
    if (offset >= end) return;
    if (offset + child.size > start) collect(child, start - offset, into);
    offset += child.size;
  }
}

function freeze(node: SlotNode, things: ValueColumn): FrozenList {
  const { slots, children, size } = node;
  return (node.frozen ??= children
    ? FrozenList.joining(
        children.map((child) => freeze(child, things)),
        size,
      )
    : FrozenList.of(slots.map((slot) => things.get(slot))));
}
