import type { Observable, OperatorFunction as Op } from 'rxjs';
import type { EncodingOptions, ErrorsOptions } from '../../operators/text/conversion.js';
import type { MatcherOptions } from '../../operators/text/matcher.js';
import type { KnifeSubject } from '../knife-subject.js';
import type { Eight, Five, Four, Nine, Seven, Six, Three, Two } from '../pipes.js';
import type { FamilyMethods } from './family-types.js';
import type { Stepping } from './stepping.js';

/** The families of methods. */
export type Family = 'cmp' | 'filter' | 'map' | 'math' | 'order' | 'reduce' | 'repeat' | 'slice';

/** A knife's family, then those of the knives that `back` returns to. */
type Families = readonly (Family | 'all')[];

/** All that a knife's type tracks beside its things. */
export interface Context<F extends Families = Families, In = unknown, Had = unknown, Worked = unknown, Read = unknown> {
  readonly families: F;
  readonly source: In;
  /** The things it has had, any of which a rewind may bring back. */
  readonly had: Had;
  /** What the worker returns. */
  readonly worked: Worked;
  readonly reading: Read;
}

/** A knife with things `T`: the shared methods, those of its family, and all of a `KnifeSubject`. */
export type Chain<C extends Context, T> = SharedMethods<C, T> &
  FamilyMethods<StepsFrom<C>, T>[C['families'][0]] &
  KnifeSubject<C['source'], T, C['had']>;

/** The knife after a step that gives things `R`. */
export type Then<C extends Context, R> = Chain<
  Context<C['families'], C['source'], C['had'] | R, C['worked'], C['reading']>,
  R
>;

interface StepsFrom<C extends Context> extends Stepping {
  readonly worked: C['worked'];
  readonly knife: Then<C, this['things']>;
}

type Working<C extends Context, T, R> = Chain<Context<C['families'], C['source'], C['had'], R, C['reading']>, T>;
type Rewound<C extends Context, T, Had = C['had']> = Chain<Context<C['families'], C['source'], Had>, T>;
type Moved<C extends Context, T, F extends Families> = Chain<Context<F, C['source'], C['had'], C['worked']>, T>;
type WithReading<C extends Context, T, Read> = Chain<
  Context<C['families'], C['source'], C['had'], C['worked'], Read>,
  T
>;

type Each<C extends Context> = C['reading'] extends { each: true } ? true : false;
type Wrapping<C extends Context, T, R> = WithReading<C, T, { wrapped: R; each: Each<C> }>;
type Got<C extends Context, T> = C['reading'] extends { wrapped: infer R }
  ? Each<C> extends true
    ? R | R[]
    : R
  : T | T[];

declare const FAMILY: unique symbol;

/** The methods of every knife. Those of `KnifeSubject` are declared again, to return a knife. */
export interface SharedMethods<C extends Context, T> {
  /** For the compiler alone. */
  readonly [FAMILY]?: C['families'][0];

  step<A>(a: Op<T, A>): Then<C, A>;
  step<A, B>(...all: Two<T, A, B>): Then<C, B>;
  step<A, B, D>(...all: Three<T, A, B, D>): Then<C, D>;
  step<A, B, D, E>(...all: Four<T, A, B, D, E>): Then<C, E>;
  step<A, B, D, E, F>(...all: Five<T, A, B, D, E, F>): Then<C, F>;
  step<A, B, D, E, F, G>(...all: Six<T, A, B, D, E, F, G>): Then<C, G>;
  step<A, B, D, E, F, G, H>(...all: Seven<T, A, B, D, E, F, G, H>): Then<C, H>;
  step<A, B, D, E, F, G, H, I>(...all: Eight<T, A, B, D, E, F, G, H, I>): Then<C, I>;
  step<A, B, D, E, F, G, H, I, J>(...all: Nine<T, A, B, D, E, F, G, H, I, J>): Then<C, J>;
  step(...operators: Op<T, T>[]): Chain<C, T>;
  step(...operators: Op<never, unknown>[]): Then<C, unknown>;
  append<Added extends unknown[]>(...things: Added): Then<C, T | Added[number]>;
  prepend<Added extends unknown[]>(...things: Added): Then<C, T | Added[number]>;
  undo(n?: number): Rewound<C, C['had']>;
  redo(n?: number): Rewound<C, C['had']>;
  baseline(): Rewound<C, C['had']>;
  original(): Rewound<C, C['source']>;
  clear(): Rewound<C, C['source'], C['source']>;
  restore(saved: unknown): Rewound<C, C['source'], C['source']>;

  /** Stores a callback for the methods that are given none, and resets the params. */
  worker<R>(fn: (thing: T, ...more: T[]) => R): Working<C, T, R>;
  worker<R>(fn: (...args: never[]) => R): Working<C, T, R>;
  /** With `null`, clears the worker and the params. */
  worker(fn: ((...args: never[]) => unknown) | null): Working<C, T, unknown>;
  /** `worker(matcher(pattern, options))`. */
  pattern(pattern: string | RegExp, options?: MatcherOptions): Working<C, T, boolean>;
  /** Stores arguments for `invoke`, and for `argmap` and `kwargmap` with `merge`. */
  params(...args: unknown[]): Chain<C, T>;
  /** Stores keywords for `invoke`, and for `kwargmap` with `merge`. */
  keywords(keywords: object): Chain<C, T>;
  /** `worker(fn).params(...args)`. */
  apply<R>(fn: (...args: never[]) => R, ...args: unknown[]): Working<C, T, R>;

  /** The things: a lone thing as it is, otherwise an array. It resets the wrapper and `oneach`. */
  get(): Got<C, T>;
  /** The same as `get`. */
  peek(): Got<C, T>;
  /** Makes the next `get` or `peek` give `fn(things)`. */
  wrap<R>(fn: (things: Each<C> extends true ? T : T[]) => R): Wrapping<C, T, R>;
  wrap<R>(fn: (thing: T) => R): Wrapping<C, T, R>;
  /** Toggles between wrapping all the things and wrapping each. */
  oneach(): WithReading<C, T, Omit<C['reading'], 'each'> & { each: Each<C> extends true ? false : true }>;
  /** Sets the conversion to Latin-1 bytes as the wrapper. */
  ascii(options?: ErrorsOptions): Wrapping<C, T, Uint8Array>;
  /** Sets the conversion to bytes as the wrapper. */
  bytes(options?: EncodingOptions): Wrapping<C, T, Uint8Array>;
  /** Sets the conversion to text as the wrapper. */
  unicode(options?: EncodingOptions): Wrapping<C, T, string>;

  // First, so that a lone operator infers its types. RxJS's overloads come last, so that a knife infers as an observable.
  pipe<A>(operator: Op<T, A>): Observable<A>;
  /** Hands state, history and worker to another knife, and returns it. With operators, `pipe` is RxJS's. */
  pipe<F extends Family | 'all'>(other: { readonly [FAMILY]?: F; back(): unknown }): Moved<C, T, [F, ...C['families']]>;
  /** Hands them back, and returns the knife that they came from. */
  back(): Moved<
    C,
    T,
    C['families'] extends readonly [unknown, infer F extends Family | 'all', ...infer More extends Families]
      ? [F, ...More]
      : ['all']
  >;
}
