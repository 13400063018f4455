import { checkState } from '../../algorithms/statistics/state.js';
import { valueId } from '../../algorithms/value-map.js';
import { bySerial, DueHeap, type Waiting } from './due-heap.js';

/** A key that is held. `due` is its deadline, or `Infinity`, and `serial` says when that was last given. */
export interface HeldKey extends Waiting {
  /** What the `key` option gave, and what stands for that in a `Map`. */
  readonly key: unknown;
  readonly id: unknown;
  state: unknown;
}

export interface SavedKey {
  readonly key: unknown;
  readonly state: unknown;
  readonly until: number;
}

/** The state and the deadline of each key that `scanByKey` holds. Only a key with a deadline is in the heap. */
export class KeyStates {
  /** The deadline that runs next, or `Infinity`. It is read several times for each thing, so it is kept at hand. */
  firstDeadline = Infinity;
  private readonly byId = new Map<unknown, HeldKey>();
  private readonly byDeadline = new DueHeap<HeldKey>();
  private deadlinesGiven = 0;

  /** The key whose deadline runs next. */
  get firstToExpire(): HeldKey | undefined {
    return this.byDeadline.first;
  }

  get(id: unknown): HeldKey | undefined {
    return this.byId.get(id);
  }

  /** Begins to hold a key, with no deadline. */
  hold(id: unknown, key: unknown, state: unknown): HeldKey {
    const held = { due: Infinity, serial: 0, place: 0, key, id, state };
    this.byId.set(id, held);
    return held;
  }

  setDeadline(held: HeldKey, until: number): void {
    const hadDeadline = held.due < Infinity;
    held.due = until;
    held.serial = this.deadlinesGiven++;
    if (until === Infinity) {
      if (hadDeadline) this.byDeadline.remove(held);
    } else if (hadDeadline) {
      this.byDeadline.settle(held);
    } else {
      this.byDeadline.insert(held);
    }
    this.firstDeadline = this.byDeadline.first?.due ?? Infinity;
  }

  forget(held: HeldKey): void {
    this.setDeadline(held, Infinity);
    this.byId.delete(held.id);
  }

  /** The keys, in the order in which their deadlines were last given. */
  save(): SavedKey[] {
    return [...this.byId.values()].sort(bySerial).map(({ key, state, due }) => ({ key, state, until: due }));
  }

  load(saved: readonly SavedKey[]): void {
    for (const { key, state, until } of saved) {
      const id = valueId(key);
      checkState(!this.byId.has(id), 'keys');
      this.setDeadline(this.hold(id, key, state), until);
    }
  }
}
