import type { OperatorFunction } from 'rxjs';
import type { Accumulator } from '../algorithms/statistics/accumulator.js';
import type { Callback } from './arguments.js';
import type { Definition } from './definition.js';
import type { KeyOrder } from './key-order.js';
import type { Plugin } from './plugin.js';

/** What an operator says of itself. `src/views` gives it meaning. */
export interface Traits {
  /** The end of the input adds nothing to the output. */
  readonly perThing?: boolean;
  /** Present where the output may be too much to hold. */
  readonly vast?: Vast;
  /** What it emits depends on when things come, so its input cannot be replayed. */
  readonly readsClock?: boolean;
  /** Its state lives in a checkpoint, which a second run would add to, so it is neither a step nor a select. */
  readonly hasCheckpoint?: boolean;
  /** What it emits is a matter of chance. */
  readonly isRandom?: boolean;
  /** The operators that it runs inside itself. */
  readonly inner?: readonly OperatorFunction<never, unknown>[];
  /** Present where its result can be kept current as things come and go. */
  readonly role?: Role;
}

export interface Vast {
  /** How much the output is for this many things. */
  readonly volumeFor: (size: number) => Volume;
  readonly plugin: Plugin;
}

export interface Volume {
  /** How many values; `Infinity` if they never end. */
  readonly count: number;
  /** How many things go into each. */
  readonly width: number;
}

export type Role =
  /** Gives at most one thing for each, from that thing alone, unless `getsIndex` reads its second argument. */
  | {
      readonly kind: 'each';
      readonly getsIndex?: Callback;
      /** Present for a filter. Its second argument is the index. */
      readonly test?: Callback;
      /** Present for a filter that brings its own index: a `Lookup`. */
      readonly lookup?: Plugin;
    }
  /** Gives the members of iterables. It shows each iterable to `inspect` before it reads any of it. */
  | { readonly kind: 'expand'; readonly members: (thing: unknown, inspect: Callback) => Iterable<unknown> }
  | { readonly kind: 'aggregate'; readonly definition: Definition<never, unknown> }
  | { readonly kind: 'reduce'; readonly create: () => Accumulator<unknown, unknown> }
  | { readonly kind: 'sort'; readonly key?: Callback; readonly order: KeyOrder }
  | { readonly kind: 'reverse' }
  | { readonly kind: 'slice'; readonly start: number; readonly stop: number }
  | { readonly kind: 'last'; readonly n: number }
  | { readonly kind: 'at'; readonly n: number; readonly fallback: unknown }
  | { readonly kind: 'pad'; readonly before: readonly unknown[]; readonly after: readonly unknown[] }
  /** Brings its own stage: an `OperatorPlugin`. */
  | {
      readonly kind: 'plugin';
      readonly plugin: Plugin;
      /** For one that runs an operator inside it: the same, with that operator rewritten. */
      readonly withInner?: (rewrite: (inner: AnyOperator) => AnyOperator) => AnyOperator;
    };

type AnyOperator = OperatorFunction<unknown, unknown>;
