import type { OperatorFunction } from 'rxjs';
import { definitionOf, type Aggregate } from '../../../core/aggregate.js';
import { readOptions, refuseExtra } from '../../../core/arguments.js';
import type { InStream, Known } from '../../../core/overloads.js';
import { checkGap } from '../../live/time.js';
import { inEventTime } from '../in-event-time.js';
import { closingChecks } from './closing-options.js';
import type { ClosingOptions, KeyedWindowResult, WindowResult } from './closing-options.js';
import { Sessions } from './sessions.js';
import { WindowLogic } from './window-logic.js';

export interface PerSessionOptions<T = unknown> extends ClosingOptions<T> {
  /** Things at most this many milliseconds apart are in one session. */
  readonly gap: number;
}

/**
 * Groups values that come at most `gap` ms apart, such as the clicks of one visit, and emits `{ start, end, value }` with
 * an aggregate's result for each group. `start` and `end` are the times of its first and last value. A value that
 * arrives between two open sessions joins them.
 *
 * @emits When stream time, less `grace`, has passed `end + gap`, in order of `end`; the rest on completion.
 * @holds What the aggregate holds, for each open session.
 * @example
 * of(1, 7, 30).pipe(perSession({ gap: 10, timestamp: (t) => t }, size())); // → { start: 1, end: 7, value: 2 }, { start: 30, end: 30, value: 1 }
 */
export function perSession<T, K, R>(
  options: InStream<T, PerSessionOptions<Known<T>> & { readonly key: (thing: Known<T>) => K }>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perSession<T, R>(
  options: InStream<T, PerSessionOptions<Known<T>> & { readonly key?: undefined }>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, WindowResult<R>>;
export function perSession<T, K, R>(
  options: PerSessionOptions<T> & { readonly key: (thing: T) => K },
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perSession<T, R>(
  options: PerSessionOptions<T>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, WindowResult<R>>;
// Inside `pipe` the stream says what the things are, even if the aggregate needs less; outside it, the aggregate does.
export function perSession<T, K, R>(
  options: PerSessionOptions<T> & { readonly key: (thing: T) => K },
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perSession<T, R>(
  options: PerSessionOptions<T>,
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, WindowResult<R>>;
export function perSession<T>(
  given: PerSessionOptions<T>,
  aggregate: Aggregate<T, unknown>,
  ...extra: unknown[]
): OperatorFunction<T, WindowResult<unknown>> {
  refuseExtra('perSession', extra);
  const options = readOptions<PerSessionOptions<T>>('perSession', given, { gap: checkGap, ...closingChecks() });
  checkGap('perSession', 'gap', options.gap);
  const definition = definitionOf('perSession', aggregate);
  const bounds = { gap: options.gap, key: options.key !== undefined };
  return inEventTime(
    { operator: 'perSession', bounds, definition },
    options,
    () => new WindowLogic(options, definition, new Sessions(options.gap, definition)),
  );
}
