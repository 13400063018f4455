import { rebuilt } from './bulk.js';
import { changesBetween, type Changes } from './changes.js';
import {
  cut,
  find,
  insert,
  itemAt,
  itemsOf,
  lastIn,
  mapItems,
  remove,
  replace,
  treeOf,
  WIDTH,
  type Placed,
  type Tree,
} from './tree.js';

const NO_CHANGES: Changes<never> = { removed: [], added: [] };

let listsMade = 0;

/**
 * An immutable list of objects in the order of their places. Lists made from one another share all that they can, so keeping an old one
 * costs little, and so does asking what has changed since.
 */
export class SortedList<T extends Placed> {
  readonly #id = listsMade++;
  readonly #tree: Tree<T>;
  /** The last list that was made from this one or compared with it, by id so as not to keep it alive. */
  #successor: (Changes<T> & { readonly id: number }) | undefined;

  private constructor(tree: Tree<T>) {
    this.#tree = tree;
  }

  /** A list of items that are in order already. */
  static of<T extends Placed>(items: readonly T[] = []): SortedList<T> {
    return new SortedList(treeOf(items));
  }

  get size(): number {
    return this.#tree.size;
  }

  get last(): T | undefined {
    return this.size > 0 ? lastIn(this.#tree) : undefined;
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
    return new SortedList(isEmpty ? treeOf([]) : cut(this.#tree, start, end));
  }

  /** The item that has this place. O(log n). */
  find(place: number): T | undefined {
    return find(this.#tree, place);
  }

  /** The list less some of its items and with others, both given in order. O(log n) each, or O(n) in all. */
  patch(removed: readonly T[], added: readonly T[]): SortedList<T> {
    const count = removed.length + added.length;
    if (count === 0) return this;
    let tree = this.#tree;
    if (this.#isBulk(count)) {
      tree = rebuilt(tree, removed, added);
    } else if (removed.length === added.length && removed.every((item, index) => item.place === added[index].place)) {
      tree = replace(tree, removed, added);
    } else {
      for (const item of removed) tree = remove(tree, item);
      for (const item of added) tree = insert(tree, item);
    }
    const patched = new SortedList(tree);
    this.#note(patched, { removed, added });
    return patched;
  }

  /** What turns another list into this one. An item is unchanged only if it is the same object. */
  changesSince(before: SortedList<T>): Changes<T> {
    if (before === this) return NO_CHANGES;
    if (before.#successor?.id === this.#id) return before.#successor;
    const changes = changesBetween(before.#tree, this.#tree);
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
