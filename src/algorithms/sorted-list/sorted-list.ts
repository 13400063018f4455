import { matched, rebuilt } from './bulk.js';
import { changesBetween, type Changes } from './changes.js';
import {
  cut,
  find,
  insert,
  itemAt,
  itemsOf,
  mapItems,
  remove,
  replace,
  treeOf,
  WIDTH,
  type Order,
  type Tree,
} from './tree.js';

const NO_CHANGES: Changes<never> = { removed: [], added: [] };

let listsMade = 0;

/**
 * An immutable list of objects in order. Lists made from one another share all that they can, so keeping an old one
 * costs little, and so does asking what has changed since.
 */
export class SortedList<T extends object> {
  readonly #id = listsMade++;
  readonly #tree: Tree<T>;
  /** The last list that was made from this one or compared with it, by id so as not to keep it alive. */
  #successor: (Changes<T> & { readonly id: number }) | undefined;

  private constructor(
    readonly order: Order<T>,
    tree: Tree<T>,
  ) {
    this.#tree = tree;
  }

  /** A list of items that are in order already. */
  static of<T extends object>(order: Order<T>, items: readonly T[] = []): SortedList<T> {
    return new SortedList(order, treeOf(items));
  }

  get size(): number {
    return this.#tree.size;
  }

  get last(): T | undefined {
    return this.#tree.last;
  }

  /** O(log n). */
  at(index: number): T | undefined {
    return index >= 0 && index < this.size ? itemAt(this.#tree, index) : undefined;
  }

  toArray(): T[] {
    return itemsOf(this.#tree);
  }

  map<R>(pick: (item: T) => R): R[] {
    return mapItems(this.#tree, pick);
  }

  /** O(log n). Bounds past either end stop there. */
  slice(start: number, end = this.size): SortedList<T> {
    if (start <= 0 && end >= this.size) return this;
    const isEmpty = Math.max(start, 0) >= Math.min(end, this.size);
    return new SortedList(this.order, isEmpty ? treeOf([]) : cut(this.#tree, start, end));
  }

  /** The items that are level with one of the probes, which must be in order. */
  findAll(probes: readonly T[]): T[] {
    if (this.#isBulk(probes.length)) return matched(this.#tree, probes, this.order);
    const found: T[] = [];
    for (const probe of probes) {
      const item = find(this.#tree, probe, this.order);
      if (item) found.push(item);
    }
    return found;
  }

  /** The list less some of its items and with others, both given in order. O(log n) each, or O(n) in all. */
  patch(removed: readonly T[], added: readonly T[]): SortedList<T> {
    const { order } = this;
    const count = removed.length + added.length;
    if (count === 0) return this;
    let tree = this.#tree;
    if (this.#isBulk(count)) {
      tree = rebuilt(tree, removed, added, order);
    } else if (removed.length === added.length && removed.every((item, index) => order(item, added[index]) === 0)) {
      tree = replace(tree, removed, added, order);
    } else {
      for (const item of removed) tree = remove(tree, item, order);
      for (const item of added) tree = insert(tree, item, order);
    }
    const patched = new SortedList(order, tree);
    this.#note(patched, { removed, added });
    return patched;
  }

  /** What turns another list of the same order into this one. An item is unchanged only if it is the same object. */
  changesSince(before: SortedList<T>): Changes<T> {
    if (before === this) return NO_CHANGES;
    if (before.#successor?.id === this.#id) return before.#successor;
    const changes = changesBetween(before.#tree, this.#tree, this.order);
    before.#note(this, changes);
    return changes;
  }

  /** Every view of a list asks the same question next. An empty list is often a constant, and must hold nothing. */
  #note(successor: SortedList<T>, { removed, added }: Changes<T>): void {
    if (this.size > 0) this.#successor = { id: successor.#id, removed, added };
  }

  /** Whether one pass over the list is cheaper than a descent for each of this many items. */
  #isBulk(count: number): boolean {
    return count > 2 && count * WIDTH > this.size;
  }
}
