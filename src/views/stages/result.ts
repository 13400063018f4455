import { isObject } from '../../algorithms/kinds.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { bySlot, isEmpty, loneRowAfter, NO_SLOTS, noChange, type Change, type Order } from '../rows/change.js';
import { Ranking, rankingColumns } from '../rows/ranking.js';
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
    const columns = rankingColumns(input, arena);
    return () => {
      const ranking = new Ranking(columns);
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

interface MemberReducer {
  readonly stage: Stage;
  readonly output: Table;
  row: number | undefined;
}

/** Stages that each give at most one row, fed the same input. */
class SummaryReducer implements Reducer {
  #order: Order = bySlot;

  constructor(
    private readonly members: readonly MemberReducer[],
    private readonly conclude: (results: unknown[]) => unknown,
  ) {}

  /** It stops with the last of its members. */
  get stoppedAt(): number | undefined {
    const stops = this.members.map(({ stage }) => stage.stoppedAt);
    return stops.every((stop) => stop !== undefined) ? stops.sort(this.#order).at(-1) : undefined;
  }

  apply(change: Change): boolean {
    this.#order = change.order;
    let hasChanged = false;
    for (const member of this.members) {
      const row = loneRowAfter(member.row, member.stage.apply(change));
      hasChanged ||= row !== member.row;
      member.row = row;
    }
    return hasChanged;
  }

  result(): unknown {
    return this.conclude(this.members.map(({ output, row }) => (row === undefined ? NOTHING : output.things.get(row))));
  }

  close(): void {
    for (const { stage } of this.members) stage.close?.();
  }
}

/** One result, made from those of several plans, with `NOTHING` for one that has none. */
export function sideBySidePlan(plans: readonly Plan[], conclude: (results: unknown[]) => unknown): Plan {
  return resultPlan((input, arena) => {
    const planned = plans.map((plan) => plan(input, arena));
    const startMembers = (): MemberReducer[] =>
      planned.map(({ output, start }) => ({ stage: start(), output, row: undefined }));
    return () => new SummaryReducer(startMembers(), conclude);
  });
}
