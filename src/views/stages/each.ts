import { Subscription } from 'rxjs';
import { isIterator } from '../../algorithms/kinds.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { valueReader } from '../../core/aggregate.js';
import type { AnyDefinition } from '../../core/definition.js';
import type { Output, KernelStage } from '../../core/kernel.js';
import { NO_SLOTS, withSlot, type Change } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Arena, Table } from '../rows/arena.js';
import { callApp, CannotAnswer, type Plan, type Stage } from '../stage.js';

/** What one thing becomes, or `NOTHING`. It may throw, as code of the app's. */
export type Give = (thing: unknown) => unknown;

/** Keeps what a function gives for each row, and passes on the rows for which it gives something. */
export class EachStage implements Stage {
  readonly results: ValueColumn;
  readonly #things: ValueColumn;
  /** Whether any row has been left out. Until one is, a change is passed on as it came. */
  #hasDropped = false;

  /** `accept` turns what the function gives into what is kept. */
  constructor(
    input: Table,
    arena: Arena,
    private readonly give: Give,
    private readonly accept?: (result: unknown) => unknown,
  ) {
    this.results = arena.values(input);
    this.#things = input.things;
  }

  apply(change: Change): Change {
    const { removed, added, order } = change;
    this.readNew(added);
    if (!this.#hasDropped) return change;
    return { removed: this.#kept(removed) ?? NO_SLOTS, added: this.#kept(added) ?? NO_SLOTS, order };
  }

  readNew(slots: readonly number[]): void {
    for (let i = 0; i < slots.length; i++) if (!this.results.has(slots[i])) this.#read(slots[i]);
  }

  #read(slot: number): void {
    const result = callApp(this.give, this.#things.get(slot));
    if (result === NOTHING) this.#hasDropped = true;
    this.results.set(slot, result === NOTHING || !this.accept ? result : this.accept(result));
  }

  #kept(slots: readonly number[]): number[] | undefined {
    let kept: number[] | undefined;
    for (let i = 0; i < slots.length; i++) if (!this.results.isNothing(slots[i])) kept = withSlot(kept, slots[i]);
    return kept;
  }
}

/** Each row keeps its slot, and has what the function gives as its thing. */
export function mapPlan(makeGive: () => Give, accept?: (result: unknown) => unknown): Plan {
  return (input, arena) => {
    const stage = new EachStage(input, arena, makeGive(), accept);
    return {
      output: { slots: input.slots, things: stage.results },
      start: () => stage,
      readAhead: (slots) => stage.readNew(slots),
    };
  };
}

/** Each row has the value that an aggregate reads from its thing. */
export function valuesPlan(definition: AnyDefinition): Plan {
  return mapPlan(() => valueReader(definition) as Give);
}

/** The rows for which the function gives something. */
function filterPlan(makeGive: () => Give): Plan {
  return (input, arena) => {
    const stage = new EachStage(input, arena, makeGive(), () => true);
    return { output: input, start: () => stage, readAhead: (slots) => stage.readNew(slots) };
  };
}

/** Operators in a row that each give at most one thing for a thing, from that thing alone. */
export function eachPlan(stages: readonly KernelStage<unknown, unknown>[], areFilters: boolean): Plan {
  return areFilters ? filterPlan(() => giveOf(stages)) : mapPlan(() => giveOf(stages), refuseIterator);
}

/** Drives the real operators with one thing. They use nothing of their output but `next`, and never leave their input. */
function giveOf(stages: readonly KernelStage<unknown, unknown>[]): Give {
  let pushed: unknown = NOTHING;
  const take = stages.reduceRight(
    (next, stage) => stage({ next } as Output<unknown>, Subscription.EMPTY).next,
    (result: unknown): void => void (pushed = result),
  );
  return (thing) => {
    take(thing);
    const result = pushed;
    pushed = NOTHING;
    return result;
  };
}

/** An iterator is used up by its first reader, so it must be made anew for each run. */
export function refuseIterator(thing: unknown): unknown {
  if (isIterator(thing)) throw new CannotAnswer('an operator gave an iterator');
  return thing;
}
