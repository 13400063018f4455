import type { Change } from './rows/change.js';
import type { Arena, Table } from './rows/arena.js';

/**
 * Keeps what one operator gives current, at a cost that follows the change and not the list.
 *
 * - It starts with no rows. `apply` is then called for every change of its input, empty ones too.
 * - It calls the app back for a row once, and keeps the answer in a column. A row that a control hides keeps its slot,
 *   so the answer is still there when the row is shown again.
 * - The order that it gives is a new function only when the order that it gets is.
 * - Where it cannot be sure of the answer it throws `CannotAnswer`, and is dropped. Any other throw is a bug.
 */
export interface Stage {
  /** Takes in what has happened to its input, and gives what that does to its output. */
  apply(change: Change): Change;
  /** The row after which the operator would want no more, as `first` and `any` do. */
  readonly stoppedAt?: number;
  /** Releases the rows that it has even for no input. `perKey` calls it when a key has lost its last row. */
  close?(): void;
}

/**
 * How to make the stages of an operator, in two steps. The plan makes the columns for a table. `start` then makes a
 * stage that uses them: once, or inside `perKey` once for each key, since keys have no row in common.
 */
export type Plan = (input: Table, arena: Arena) => Planned;

interface Planned {
  readonly output: Table;
  readonly start: () => Stage;
  /** Makes now the calls of the app's that the stages will need for these rows of the input. */
  readonly readAhead?: (slots: readonly number[]) => void;
}

/** The plan of no operators. */
const PASS_ON: Plan = (input) => ({ output: input, start: () => new ChainedStages([]) });

/** Says that only a fresh run of the real operators can tell the answer. */
export class CannotAnswer extends Error {}

/**
 * Calls code of the app's. Only a fresh run can tell whether its throw is reached, and with which index, so the error
 * itself is of no use here.
 */
export function callApp<A, R>(callback: (argument: A) => R, argument: A): R {
  try {
    return callback(argument);
  } catch {
    throw new CannotAnswer('a callback threw');
  }
}

/** What some work gives, or `undefined` if a stage cannot answer. */
export function attempt<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CannotAnswer) return undefined;
    throw error;
  }
}

/** Plans in a row, each fed by the one before. */
export function chain(plans: readonly Plan[]): Plan {
  if (plans.length <= 1) return plans[0] ?? PASS_ON;
  return (input, arena) => {
    let output = input;
    const all = plans.map((plan) => {
      const planned = plan(output, arena);
      output = planned.output;
      return planned;
    });
    return { output, start: () => new ChainedStages(all.map(({ start }) => start())), readAhead: all[0].readAhead };
  };
}

class ChainedStages implements Stage {
  constructor(private readonly stages: readonly Stage[]) {}

  /** A later stage sees only what an earlier one lets by, so it stops no later. */
  get stoppedAt(): number | undefined {
    return this.stages.reduce<number | undefined>((stop, stage) => stage.stoppedAt ?? stop, undefined);
  }

  apply(change: Change): Change {
    for (const stage of this.stages) change = stage.apply(change);
    return change;
  }

  close(): void {
    for (const stage of this.stages) stage.close?.();
  }
}
