import type { Accumulator, Mergeable, Removable, Sliding } from '../algorithms/statistics/accumulator.js';

/** Checks each thing and adds its value to an accumulator. It gives `false` for a thing that it passed over. */
export type Reader<T, V> = (into: Pick<Accumulator<V, unknown>, 'add'>) => (thing: T) => boolean;

/** The plain options of all aggregates. */
export interface Options {
  readonly skipMissing?: boolean;
  readonly start?: number | bigint;
  /** Whether `sum` is exact, or the bits that pick a register of `approxDistinct`. */
  readonly precision?: boolean | number;
  readonly p?: number;
  readonly population?: boolean;
  readonly byValue?: boolean;
  readonly accuracy?: number;
}

export interface Member<T> {
  readonly name: string;
  readonly definition: Definition<T, unknown>;
}

/** The one definition of an aggregate, from which it runs alone, under `running` and `moving`, and as a step. */
export type Definition<T, R, V = unknown> = {
  /** The operator's first name, such as `sum` or `min`. */
  readonly kind: string;
  /** Its arguments, callbacks aside. One that was left out may be absent or `undefined`. */
  readonly options?: Options;
  /** The named aggregates of a summary. */
  readonly members?: readonly Member<T>[];
  readonly read: Reader<T, V>;
  /** Replaces `create` where asking that for a result after every value would be slow. */
  readonly growing?: () => Accumulator<V, R>;
  /** Present where the aggregate itself knows how to take back any of its values. */
  readonly removable?: () => Removable<V, R>;
} & (
  | {
      readonly create: () => Mergeable<V, R>;
      /** An empty partial result, where `create` gives one that is not empty. */
      readonly part?: () => Mergeable<V, R>;
    }
  | { readonly create: () => Accumulator<V, R>; readonly sliding: () => Sliding<V, R> }
);
