/** The result of a statistic that has too few values to give one. */
export const NOTHING: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-knife.nothing');
export type Nothing = typeof NOTHING;

/** Works out a result from values given one at a time. Asking for the result does not disturb it. */
export interface Accumulator<V, R> {
  add(value: V): void;
  result(): R | Nothing;
  /** Present where an answer can be known early, and true once no later value can change it. */
  readonly settled?: boolean;
}

/** An accumulator whose partial results combine, which is all that `TwoStacks` needs to slide it. */
export interface Mergeable<V, R> extends Accumulator<V, R> {
  /** Takes in the values of `later`, as if they were added now. */
  merge(later: this): void;
}

/** An accumulator over a window. */
export interface Sliding<V, R> extends Accumulator<V, R> {
  dropOldest(): void;
}

/** An accumulator that can take back any value it holds, and then gives what one pass over the others would. */
export interface Removable<V, R> extends Accumulator<V, R> {
  remove(value: V): void;
}
