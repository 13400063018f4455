import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Kit } from '../kit.js';
import type { Table } from '../rows/arena.js';
import { bySlot, loneRowAfter, type Change, type Order } from '../rows/change.js';
import type { Plan, Stage } from '../stage.js';
import type { Reducer } from '../stages/result.js';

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
export function sideBySidePlan(
  { resultPlan }: Kit,
  plans: readonly Plan[],
  conclude: (results: unknown[]) => unknown,
): Plan {
  return resultPlan((input, arena) => {
    const planned = plans.map((plan) => plan(input, arena));
    const startMembers = (): MemberReducer[] =>
      planned.map(({ output, start }) => ({ stage: start(), output, row: undefined }));
    return () => new SummaryReducer(startMembers(), conclude);
  });
}
