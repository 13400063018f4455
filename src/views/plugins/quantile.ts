import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { interpolate } from '../../algorithms/statistics/quantile.js';
import { isEmpty, type Change, type Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Cut } from '../rows/cut.js';
import type { AggregatePlugin } from '../stages/aggregate.js';
import type { Reducer } from '../stages/result.js';

/** Cuts numbers at a quantile, and reads it off the two beside the cut. */
class QuantileReducer implements Reducer {
  /** NaN has no place in the order, so it is only counted. */
  #nans = 0;

  constructor(
    private readonly p: number,
    private readonly numbers: ValueColumn,
    private readonly order: Order,
    private readonly cut: Cut,
  ) {}

  apply(change: Change): boolean {
    if (isEmpty(change)) return false;
    const isOrdered = (slot: number): boolean => !Number.isNaN(this.numbers.numberAt(slot));
    const removed = change.removed.filter(isOrdered);
    const added = change.added.filter(isOrdered);
    this.#nans += change.added.length - added.length - (change.removed.length - removed.length);
    const size = this.cut.size + added.length - removed.length;
    this.cut.apply({ removed, added, order: this.order }, size === 0 ? 0 : Math.floor(this.p * (size - 1)) + 1);
    return true;
  }

  result(): unknown {
    const { cut, numbers } = this;
    if (this.#nans > 0) return NaN;
    const below = cut.lastBefore();
    if (below === undefined) return NOTHING;
    const position = this.p * (cut.size - 1);
    const above = cut.firstAfter() ?? below;
    return interpolate(numbers.numberAt(below), numbers.numberAt(above), position - Math.floor(position));
  }
}

export const quantilePlugin: AggregatePlugin = (definition, { chain, resultPlan, valuesPlan }) => {
  const { p = 0.5 } = definition.options ?? {};
  const ofNumbers = resultPlan((input, arena) => {
    const { things } = input;
    const newCut = arena.cuts(input);
    // Two equal infinities differ by NaN, which also counts as a tie.
    const order: Order = (a, b) => things.numberAt(a) - things.numberAt(b) || a - b;
    return () => new QuantileReducer(p, things, order, newCut());
  });
  return { plan: chain([valuesPlan(definition), ofNumbers]) };
};
