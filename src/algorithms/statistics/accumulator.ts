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

/** An accumulator that also takes values a part at a time. */
export interface Growing<V, R> extends Accumulator<V, R> {
  /** Takes in the values of a part of the same aggregate, as if they were added now. `later` is left as it is. */
  merge(later: Mergeable<V, unknown>): void;
}

/** An accumulator that can be a part of a greater whole, in this process or in another. */
export interface Mergeable<V, R> extends Growing<V, R> {
  /** What it knows, as plain data. The shape is a stored format. */
  save(): unknown;
  /** Makes an empty accumulator know what `save` gave. It throws a `TypeError` for anything else. */
  load(state: unknown): void;
  /** Where the result for no values depends on their type: an empty accumulator that knows the type. */
  emptied?(): Mergeable<V, R> | undefined;
}

/** An accumulator over a window. */
export interface Sliding<V, R> extends Accumulator<V, R> {
  dropOldest(): void;
}

/** An accumulator that can take back any value it holds, and then gives what one pass over the others would. */
export interface Removable<V, R> extends Accumulator<V, R> {
  remove(value: V): void;
}
