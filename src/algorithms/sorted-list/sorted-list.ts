import { rebuilt } from './bulk.js';
import { changesBetween, type ListChanges } from './changes.js';
import {
  cut,
  find,
  insert,
  itemAt,
  itemsOf,
  lastIn,
  mapItems,
  rankOf,
  remove,
  replace,
  treeOf,
  WIDTH,
  type Placed,
  type Tree,
} from './tree.js';

const NO_CHANGES: ListChanges<never> = { removed: [], added: [] };

/** The id of no list. */
const NONE = -1;

let listsMade = 0;

/**
 * An immutable list of objects in the order of their places. Lists made from one another share all that they can, so keeping an old one
 * costs little, and so does asking what has changed since.
 */
export class SortedList<T extends Placed> {
  readonly #id = listsMade++;
  readonly #tree: Tree<T>;
  // Every view of a list asks for the same changes, so the latest are noted. Each of the two lists has the half that is
  // its own items, and knows the other by id, so that neither keeps alive what the other alone has.
  #successor = NONE;
  #lost: readonly T[] = NO_CHANGES.removed;
  #predecessor = NONE;
  #gained: readonly T[] = NO_CHANGES.added;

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

  /** The index of the item that has this place. O(log n). */
  indexOf(place: number): number {
    return rankOf(this.#tree, place);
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
  changesSince(before: SortedList<T>): ListChanges<T> {
    if (before === this) return NO_CHANGES;
    if (before.#successor === this.#id && this.#predecessor === before.#id) {
      return { removed: before.#lost, added: this.#gained };
    }
    const changes = changesBetween(before.#tree, this.#tree);
    before.#note(this, changes);
    return changes;
  }

  /** All of a list that follows an empty one is new, which is not worth a second array. */
  #note(successor: SortedList<T>, { removed, added }: ListChanges<T>): void {
    if (this.size === 0) return;
    this.#successor = successor.#id;
    this.#lost = removed;
    successor.#predecessor = this.#id;
    successor.#gained = added;
  }

  /** Whether one pass over the list is cheaper than a descent for each of this many items. */
  #isBulk(count: number): boolean {
    return count > 2 && count * WIDTH > this.size;
  }
}
