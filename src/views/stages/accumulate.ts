import type { Accumulator, Removable } from '../../algorithms/statistics/accumulator.js';
import { inOrder, isEmpty, NO_SLOTS, type Change, type Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Arena } from '../rows/arena.js';
import type { SlotSet } from '../rows/slot-set.js';
import { callApp, type Plan } from '../stage.js';
import { resultPlan, type Reducer } from './result.js';

type AnyAccumulator = Accumulator<unknown, unknown>;
type AnyRemovable = Removable<unknown, unknown>;

function addAll(accumulator: Pick<AnyAccumulator, 'add'>, values: ValueColumn, slots: readonly number[]): void {
  for (let i = 0; i < slots.length; i++) accumulator.add(values.get(slots[i]));
}

function removeAll(accumulator: AnyRemovable, values: ValueColumn, slots: readonly number[]): void {
  for (let i = 0; i < slots.length; i++) accumulator.remove(values.get(slots[i]));
}

/** Drives an accumulator that can take any value back. The order of the rows is nothing to it. */
class Removing implements Reducer {
  constructor(
    private readonly values: ValueColumn,
    private readonly accumulator: AnyRemovable,
  ) {}

  apply(change: Change): boolean {
    removeAll(this.accumulator, this.values, change.removed);
    addAll(this.accumulator, this.values, change.added);
    return !isEmpty(change);
  }

  result(): unknown {
    return this.accumulator.result();
  }
}

/** Drives an accumulator that minds the order of its values. Any change but an addition at the end starts it over. */
class Appending implements Reducer {
  #rows: number[] = [];
  #order: Order | undefined;
  #accumulator: AnyAccumulator;

  constructor(
    private readonly values: ValueColumn,
    private readonly create: () => AnyAccumulator,
  ) {
    this.#accumulator = create();
  }

  apply({ removed, added, order }: Change): boolean {
    const last = this.#rows.at(-1);
    const isReordered = order !== this.#order && this.#rows.length > 1;
    this.#order = order;
    if (!isReordered && isEmpty({ removed, added })) return false;
    let unread = inOrder(added, order);
    if (isReordered || removed.length > 0 || (last !== undefined && order(last, unread[0]) > 0)) {
      const leaving = new Set(removed);
      unread = inOrder(this.#rows.filter((slot) => !leaving.has(slot)).concat(unread), order);
      this.#rows = [];
      this.#accumulator = this.create();
    }
    if (this.#rows.length === 0) this.#rows = unread.slice();
    else for (const slot of unread) this.#rows.push(slot);
    addAll(this.#accumulator, this.values, unread);
    return true;
  }

  result(): unknown {
    return this.#accumulator.result();
  }
}

/** A total, which is exact or as in a pipe, whichever its arena asks for at the time. */
class TotalReducer implements Reducer {
  #reducer: Reducer | undefined;
  #exact: boolean | undefined;

  constructor(
    private readonly arena: Arena,
    private readonly rows: SlotSet,
    private readonly start: (exact: boolean) => Reducer,
  ) {}

  apply(change: Change): boolean {
    const { exact } = this.arena;
    this.rows.apply(change);
    if (this.#reducer && exact === this.#exact) return this.#reducer.apply(change);
    this.#exact = exact;
    this.#reducer = this.start(exact);
    this.#reducer.apply({ removed: NO_SLOTS, added: this.rows.slots, order: change.order });
    return true;
  }

  result(): unknown {
    return this.#reducer?.result();
  }
}

export function removingPlan(create: () => AnyRemovable): Plan {
  return resultPlan((input) => () => new Removing(input.things, create()));
}

/** The accumulator may be code of the app's, as that of `reduce` and `fold` is. */
export function appendingPlan(create: () => AnyAccumulator): Plan {
  const createGuarded = (): AnyAccumulator => {
    const accumulator = callApp(create, undefined);
    const add = (value: unknown): void => accumulator.add(value);
    return { add: (value) => callApp(add, value), result: () => callApp(() => accumulator.result(), undefined) };
  };
  return resultPlan((input) => () => new Appending(input.things, createGuarded));
}

export function totalPlan(createExact: () => AnyRemovable, createPlain: () => AnyAccumulator): Plan {
  return resultPlan((input, arena) => {
    if (arena.isAlwaysExact) return () => new Removing(input.things, createExact());
    const newSet = arena.slotSets(input);
    const start = (exact: boolean): Reducer =>
      exact ? new Removing(input.things, createExact()) : new Appending(input.things, createPlain);
    return () => new TotalReducer(arena, newSet(), start);
  });
}
