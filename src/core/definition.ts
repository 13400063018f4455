import type { Accumulator, Growing, Mergeable, Removable, Sliding } from '../algorithms/statistics/accumulator.js';
import type { Plugin } from './plugin.js';

/**
 * Checks each thing and adds its value to an accumulator. It gives `false` for a thing that it passed over. Where it
 * is not shown every thing of the stream, `unread` says how many it has missed, so that errors name the right index.
 */
export type Reader<T, V> = (into: Pick<Accumulator<V, unknown>, 'add'>, unread?: () => number) => (thing: T) => boolean;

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
  readonly edges?: readonly number[];
  readonly includeLast?: boolean;
  readonly n?: number;
  readonly ties?: boolean;
}

export interface Member<T> {
  readonly name: string;
  readonly definition: Definition<T, unknown>;
}

/** The one definition of an aggregate, from which it runs alone, in every kind of window, as a step and in parts. */
export interface Definition<T, R, V = unknown> {
  /** The operator's first name, such as `sum` or `min`. */
  readonly kind: string;
  /** Its arguments, callbacks aside. One that was left out may be absent or `undefined`. */
  readonly options?: Options;
  /** The named aggregates of a summary. */
  readonly members?: readonly Member<T>[];
  /** The aggregate that `partial` or `combine` was given. */
  readonly inner?: Definition<never, unknown>;
  /** What `where` was given. It changes only the reader and the plugin, so every other field is that of its aggregate. */
  readonly where?: { readonly test: (thing: T) => unknown; readonly definition: Definition<T, unknown> };

  readonly read: Reader<T, V>;
  readonly create: () => Mergeable<V, R>;
  /** An empty part, where `create` gives one that is not empty. */
  readonly part?: () => Mergeable<V, R>;
  /** Replaces `create` where asking that for a result after every value would be slow. */
  readonly growing?: () => Growing<V, R>;
  /** An empty part in that form, where `growing` gives one that is not empty. */
  readonly growingPart?: () => Growing<V, R>;
  /** A window of values, where merging parts of it would be slow. */
  readonly sliding?: () => Sliding<V, R>;
  /** A window of parts, where they are too large to merge again and again. */
  readonly slidingParts?: () => Sliding<Mergeable<V, unknown>, R>;
  /** Present where the aggregate itself knows how to take back any of its values. */
  readonly removable?: () => Removable<V, R>;
  /** Where rounding depends on the order of the values: an accumulator that does not round until its result. */
  readonly exact?: () => Removable<V, R>;
  /** For a summary: an accumulator whose members are made by this function. */
  readonly ofMembers?: (create: (member: AnyDefinition) => Growing<unknown, unknown>) => Growing<V, R>;
  /** Present where it brings its own stage: an `AggregatePlugin`. */
  readonly plugin?: Plugin;
}

/** The definition of an aggregate of any things. */
export type AnyDefinition = Definition<never, unknown>;
