import { checkFunction, type Checks } from '../../../core/arguments.js';
import { eventTimeChecks, type EventTimeOptions } from '../options.js';

/** The options that `perWindow` and `perSession` share. */
export interface ClosingOptions<T = unknown> extends EventTimeOptions<T> {
  /** Keeps things apart by key, arrays and dates by value. All keys share one stream time. */
  readonly key?: (thing: T) => unknown;
}

/** An aggregate's result for a window or session that has closed. */
export interface WindowResult<R> {
  readonly start: number;
  readonly end: number;
  readonly value: R;
}

/** The same for one key. */
export interface KeyedWindowResult<K, R> extends WindowResult<R> {
  readonly key: K;
}

export function closingChecks(): Checks<ClosingOptions> {
  return { key: checkFunction, ...eventTimeChecks };
}
