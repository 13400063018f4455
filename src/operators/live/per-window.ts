import type { OperatorFunction } from 'rxjs';
import { definitionOf, type Aggregate } from '../../core/aggregate.js';
import { numberThat, readOptions, refuseExtra } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import { closingChecks } from './closing-options.js';
import type { ClosingOptions, KeyedWindowResult, Known, WindowResult } from './closing-options.js';
import { closing } from './closing.js';
import { Grid } from './grid.js';
import { Panes } from './panes.js';
import { checkSpan } from './time.js';

const MOST_OVERLAP = 100_000;

export interface PerWindowOptions<T = unknown> extends ClosingOptions<T> {
  /** How long a window lasts, in milliseconds. */
  readonly time: number;
  /** How often a window starts. By default `time`; with less, windows overlap, up to 100,000 deep. */
  readonly every?: number;
  /** Starts are this plus multiples of `every`, counted from 1970 in UTC. By default 0. */
  readonly offset?: number;
}

/**
 * An aggregate's result for each window `[start, end)` that has things and a result, by the things' own `timestamp` or
 * by the clock. A thing is read and added once, however many windows overlap.
 *
 * @emits When stream time, less `grace`, reaches a window's end, in order of `end`; the rest on completion.
 * @holds What the aggregate holds, for each key in each open window.
 * @example
 * of(1, 7, 12).pipe(perWindow({ time: 10, timestamp: (t) => t }, size())); // → { start: 0, end: 10, value: 2 }, { start: 10, end: 20, value: 1 }
 */
export function perWindow<T, K, R>(
  options: PerWindowOptions<T> & { readonly key: (thing: T) => K },
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perWindow<T, R>(
  options: PerWindowOptions<T>,
  aggregate: Aggregate<Known<T>, R>,
): OperatorFunction<T, WindowResult<R>>;
// Inside `pipe` the stream says what the things are, even if the aggregate needs less; outside it, the aggregate does.
export function perWindow<T, K, R>(
  options: PerWindowOptions<T> & { readonly key: (thing: T) => K },
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, KeyedWindowResult<K, R>>;
export function perWindow<T, R>(
  options: PerWindowOptions<T>,
  aggregate: Aggregate<T, R>,
): OperatorFunction<T, WindowResult<R>>;
export function perWindow<T>(
  given: PerWindowOptions<T>,
  aggregate: Aggregate<T, unknown>,
  ...extra: unknown[]
): OperatorFunction<T, WindowResult<unknown>> {
  refuseExtra('perWindow', extra);
  const options = readOptions<PerWindowOptions<T>>('perWindow', given, {
    time: checkSpan,
    every: checkSpan,
    offset: numberThat('a finite number', Number.isFinite),
    ...closingChecks,
  });
  const { time, every = time, offset = 0 } = options;
  checkSpan('perWindow', 'time', time);
  if (every > time || time / every > MOST_OVERLAP) {
    throw badArgument('perWindow', 'time / every', `from 1 to ${MOST_OVERLAP}`, time / every, RangeError);
  }
  const definition = definitionOf('perWindow', aggregate);
  const grid = new Grid(time, every, offset);
  return closing('perWindow', options, definition, () => new Panes(grid, definition));
}
