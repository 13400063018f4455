import type { LiveList } from './live-list.js';
import type { Query } from './query.js';
import type { Selection, Views } from './views.js';

/** The things that a select has lost and gained, in no order. */
export interface TailChange<T> {
  readonly removed: readonly T[];
  readonly added: readonly T[];
  /** Whether all that it had is given as removed, and all that it has as added. */
  readonly isAfresh: boolean;
}

/** Reads a select by its changes, at the cost of those alone: its things are never listed, nor put in order. */
export class Tail<T> {
  /** The things that it has given, by their slots in the list or, after a fresh run, by their indices. */
  #given = new Map<number, T>();
  #list: LiveList | undefined;

  constructor(
    private readonly views: Views,
    private readonly selection: Selection,
  ) {}

  /** A failure is thrown. */
  read(query: Query): TailChange<T> {
    const { views, selection } = this;
    const last = this.#list;
    const list = (this.#list = query.verify ? undefined : views.listOf(selection, query));
    if (!list) return this.#startOver((views.select(selection, query) as T[]).entries());
    const thingIn = (slot: number): T => list.table.things.get(slot) as T;
    if (list !== last) return this.#startOver(list.members.toArray().map((slot) => [slot, thingIn(slot)]));

    const change = selection.view.lastChange;
    const removed = change.removed.map((slot) => this.#given.get(slot) as T);
    for (const slot of change.removed) this.#given.delete(slot);
    // A step that has no stage of its own gives all its things anew.
    const isAfresh = this.#given.size === 0;
    for (const slot of change.added) this.#given.set(slot, thingIn(slot));
    return { removed, added: change.added.map(thingIn), isAfresh };
  }

  release(): void {
    this.views.release(this.selection);
  }

  #startOver(things: Iterable<[number, T]>): TailChange<T> {
    const removed = [...this.#given.values()];
    this.#given = new Map(things);
    return { removed, added: [...this.#given.values()], isAfresh: true };
  }
}
