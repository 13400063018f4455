import type { OperatorFunction } from 'rxjs';
import { definitionOf, type Aggregate, type MarkedAggregate } from '../../../core/aggregate.js';
import { refuseExtra } from '../../../core/arguments.js';
import type { InStream, Known } from '../../../core/overloads.js';
import { inEventTime } from '../in-event-time.js';
import type { KeyedWindowResult, WindowResult } from './closing-options.js';
import { earlyResults } from './early.js';
import { Panes } from './panes.js';
import { WindowLogic } from './window-logic.js';
import { readWindowOptions, type AnyWindowOptions } from './window-options.js';

/** Options with `empty` or `early`, which change the type of the results. */
type Reshaping<T, K, Empty, Early> = AnyWindowOptions<T> & {
  readonly key?: (thing: T) => K;
  readonly empty?: Empty;
  readonly early?: Early;
} & ({ readonly empty: number } | { readonly early: number });

type WithKey<T, K> = AnyWindowOptions<T> & { readonly key: (thing: T) => K };

/** An empty window has no result, unless the aggregate is definite. */
type NoResult<Mark, Empty> = Mark extends true ? never : Empty extends 0 ? never : undefined;

type Reshaped<K, R, Early> = ([K] extends [never] ? WindowResult<R> : KeyedWindowResult<K, R>) &
  ([Early] extends [never] ? unknown : { readonly final: boolean });

/**
 * Cuts a stream into spans of time, such as minutes, and emits `{ start, end, value }` with an aggregate's result for
 * each. Time is that of the values' own `timestamp`, or else of the clock.
 *
 * Windows `[start, end)` last for `time` ms, or follow a `calendar`. One with no values or no result is skipped, unless
 * you set `empty`. A value is read and added once, however many windows overlap.
 *
 * @emits When stream time, less `grace`, reaches a window's end, in order of `end`; the rest on completion. With `early`, also while a window is open.
 * @holds What the aggregate holds, for each key in each open window. With `empty`, each key that is still owed one.
 * @example
 * of(1, 7, 12).pipe(perWindow({ time: 10, timestamp: (t) => t }, size())); // → { start: 0, end: 10, value: 2 }, { start: 10, end: 20, value: 1 }
 * of(1, 25).pipe(perWindow({ time: 10, timestamp: (t) => t, empty: 5 }, size()), attrs('value')); // → 1, 0, 1
 */
export function perWindow<T, R, Mark, K = never, Empty extends number = never, Early extends number = never>(
  options: InStream<T, Reshaping<Known<T>, K, Empty, Early>>,
  aggregate: MarkedAggregate<Known<T>, R, Mark>,
): OperatorFunction<T, Reshaped<K, R | NoResult<Mark, Empty>, Early>>;
export function perWindow<T, R, Mark, K = never, Empty extends number = never, Early extends number = never>(
  options: Reshaping<T, K, Empty, Early>,
  aggregate: MarkedAggregate<Known<T>, R, Mark>,
): OperatorFunction<T, Reshaped<K, R | NoResult<Mark, Empty>, Early>>;
export function perWindow<T, R, Mark, K = never, Empty extends number = never, Early extends number = never>(
  options: Reshaping<T, K, Empty, Early>,
  aggregate: MarkedAggregate<T, R, Mark>,
): OperatorFunction<T, Reshaped<K, R | NoResult<Mark, Empty>, Early>>;
export function perWindow<T, K, R>(
  options: InStream<T, WithKey<Known<T>, K>>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perWindow<T, R>(
  options: InStream<T, AnyWindowOptions<Known<T>> & { readonly key?: undefined }>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, WindowResult<R>>;
export function perWindow<T, K, R>(
  options: WithKey<T, K>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perWindow<T, R>(
  options: AnyWindowOptions<T>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, WindowResult<R>>;
// Inside `pipe` the stream says what the things are, even if the aggregate needs less; outside it, the aggregate does.
export function perWindow<T, K, R>(
  options: WithKey<T, K>,
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perWindow<T, R>(
  options: AnyWindowOptions<T>,
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, WindowResult<R>>;
export function perWindow<T>(
  given: AnyWindowOptions<T>,
  aggregate: Aggregate<T, unknown>,
  ...extra: unknown[]
): OperatorFunction<T, WindowResult<unknown>> {
  refuseExtra('perWindow', extra);
  const { options, layout, bounds } = readWindowOptions<T>(given);
  const { empty = 0, early = Infinity } = options;
  const definition = definitionOf('perWindow', aggregate);
  return inEventTime({ operator: 'perWindow', bounds, definition }, { ...options, hasFixedEnds: true }, (clock) => {
    const panes = new Panes(layout, definition, empty);
    return new WindowLogic(
      options,
      definition,
      panes,
      early < Infinity ? earlyResults(panes, early, clock) : undefined,
    );
  });
}
