import { isObject } from '../../algorithms/kinds.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { bySlot, isEmpty, NO_SLOTS, noChange, type Change, type Order } from '../rows/change.js';
import { addRow, type Arena, type Table } from '../rows/arena.js';
import type { Plan, Stage } from '../stage.js';

/** Keeps one result of many rows current. */
export interface Reducer extends Omit<Stage, 'apply'> {
  /** Takes in a change, and says whether the result may now differ. */
  apply(change: Change): boolean;
  /** The result, or `NOTHING`. */
  result(): unknown;
}

const UNCHANGED = /* @__PURE__ */ noChange(bySlot);

/** Shows a reducer's result as a list of one row, or of none. */
class ResultStage implements Stage {
  #row: number | undefined;
  #hasStarted = false;

  constructor(
    private readonly reducer: Reducer,
    private readonly output: Table,
  ) {}

  get stoppedAt(): number | undefined {
    return this.reducer.stoppedAt;
  }

  apply(change: Change): Change {
    if (!this.reducer.apply(change) && this.#hasStarted) return UNCHANGED;
    this.#hasStarted = true;
    const result = this.reducer.result();
    const old = this.#row;
    // An object is taken to differ, since it may have been changed in place.
    if (!isObject(result) && Object.is(result, old === undefined ? NOTHING : this.output.things.get(old))) {
      return UNCHANGED;
    }
    if (old !== undefined) this.output.slots.release(old);
    const row = (this.#row = result === NOTHING ? undefined : addRow(this.output, result));
    return {
      removed: old === undefined ? NO_SLOTS : [old],
      added: row === undefined ? NO_SLOTS : [row],
      order: bySlot,
    };
  }

  close(): void {
    this.reducer.close?.();
    if (this.#row !== undefined) this.output.slots.release(this.#row);
  }
}

/** The plan of a reducer. As in any plan, the first call makes the columns, and the second the reducer. */
export function resultPlan(prepare: (input: Table, arena: Arena) => () => Reducer): Plan {
  return (input, arena) => {
    const startReducer = prepare(input, arena);
    const output = arena.newTable();
    return { output, start: () => new ResultStage(startReducer(), output) };
  };
}

/** One result, made from an array of all things in order. Every change costs that array. */
export function listPlan(conclude: (things: unknown[]) => unknown): Plan {
  return resultPlan((input, arena) => {
    const newRanking = arena.rankings(input);
    return () => {
      const ranking = newRanking();
      let order: Order | undefined;
      return {
        apply(change) {
          const isReordered = order !== change.order && ranking.size > 1;
          order = change.order;
          ranking.apply(change);
          return isReordered || !isEmpty(change);
        },
        result: () => conclude(ranking.slice(0, Infinity).map((slot) => input.things.get(slot))),
      };
    };
  });
}
