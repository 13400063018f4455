import type { Accumulator, Removable } from '../../algorithms/statistics/accumulator.js';
import { ExactMoment, ExactTotal } from '../../algorithms/statistics/exact-statistics.js';
import { growingOf } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import { appendedTo, type Entry, type Things } from '../things.js';
import type { View } from '../view.js';
import { NO_RESULT, withResult } from './result.js';

/** It has `remove` if it can take a value back. */
type Holder = Accumulator<unknown, unknown> & Partial<Removable<unknown, unknown>>;

/**
 * An aggregate's result for a list of its values. One that cannot take a value back, or that minds their order as a
 * left-to-right sum does, goes over the values again after any change but an addition at the end.
 */
export class AccumulatedView implements View {
  things = NO_RESULT;
  #holder: Holder | undefined;
  #exact = false;

  constructor(private readonly definition: Definition<never, unknown>) {}

  advance(after: Things, before: Things, exact: boolean): View {
    let holder = exact === this.#exact ? this.#holder : undefined;
    if (holder && after === before) return this;
    if (!holder || !update(holder, after, before)) {
      holder = this.#holder = holderFor(this.definition, exact);
      this.#exact = exact;
      addAll(holder, after.toArray());
    }
    this.things = withResult(this.things, holder.result());
    return this;
  }
}

/** Gives `false` if the holder cannot follow the change. */
function update(holder: Holder, after: Things, before: Things): boolean {
  if (holder.remove) {
    const { removed, added } = after.changesSince(before);
    if (removed.length > after.size) return false;
    for (const { thing } of removed) holder.remove(thing);
    addAll(holder, added);
    return true;
  }
  const appended = appendedTo(before, after);
  if (appended) addAll(holder, appended);
  return appended !== undefined;
}

function addAll(holder: Holder, entries: readonly Entry[]): void {
  for (const { thing } of entries) holder.add(thing);
}

function holderFor(definition: Definition<never, unknown>, exact: boolean): Holder {
  const { kind, options: { start, precision, population } = {} } = definition;
  if (kind === 'sum' && (exact || precision)) return new ExactTotal(start);
  if (kind === 'average' && exact) return new ExactMoment(kind, 0);
  if ((kind === 'variance' || kind === 'stdev') && exact) return new ExactMoment(kind, population ? 0 : 1);
  return definition.removable?.() ?? growingOf(definition);
}
