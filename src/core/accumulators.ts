import type { Mergeable, Sliding } from '../algorithms/statistics/accumulator.js';
import { Merging } from '../algorithms/statistics/merging.js';
import { TwoStacks } from '../algorithms/statistics/two-stacks.js';
import type { Definition } from './definition.js';

/** An aggregate of no things yet, with its `start`. */
export function wholeOf<R, V>(definition: Definition<never, R, V>): Mergeable<V, R> {
  return definition.create();
}

/** An empty part of an aggregate: one without its `start`. */
export function partOf<R, V>(definition: Definition<never, R, V>): Mergeable<V, R> {
  return (definition.part ?? definition.create)();
}

/** An aggregate over a window of values. */
export function slidingOf<R, V>(definition: Definition<never, R, V>): Sliding<V, R> {
  return definition.sliding?.() ?? new TwoStacks(definition.create, definition.part);
}

/** An aggregate over a window of its parts. */
export function slidingPartsOf<R, V>(definition: Definition<never, R, V>): Sliding<Mergeable<V, unknown>, R> {
  return (
    definition.slidingParts?.() ??
    new TwoStacks(
      () => new Merging(definition.create()),
      () => new Merging(partOf(definition)),
    )
  );
}
