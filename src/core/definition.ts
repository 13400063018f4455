import type { Accumulator, Mergeable, Sliding } from '../algorithms/statistics/accumulator.js';

/** Checks each thing and adds its value to an accumulator. It gives `false` for a thing that it passed over. */
export type Reader<T, V> = (into: Pick<Accumulator<V, unknown>, 'add'>) => (thing: T) => boolean;

/** The one definition of an aggregate, from which it runs alone, under `running` and `moving`, and as a step. */
export type Definition<T, R, V = unknown> = {
  readonly read: Reader<T, V>;
  /** Replaces `create` where asking that for a result after every value would be slow. */
  readonly growing?: () => Accumulator<V, R>;
} & (
  | {
      readonly create: () => Mergeable<V, R>;
      /** An empty partial result, where `create` gives one that is not empty. */
      readonly part?: () => Mergeable<V, R>;
    }
  | { readonly create: () => Accumulator<V, R>; readonly sliding: () => Sliding<V, R> }
);
