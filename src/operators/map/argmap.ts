import type { OperatorFunction } from 'rxjs';
import { checkArray, checkFunction, readOptions, type Callback } from '../../core/arguments.js';
import { mapEach } from '../../core/stages.js';
import { callSpread, iterableAt } from '../../core/things.js';

export interface ArgmapOptions<Params extends readonly unknown[] = readonly unknown[]> {
  /** Arguments that follow those of each thing. */
  readonly params?: readonly [...Params];
}

/** The arguments that spreading a `T` gives. */
export type SpreadArguments<T> = T extends readonly unknown[] ? T : T extends Iterable<infer Member> ? Member[] : never;

/**
 * `fn(...thing, ...params)` for each thing.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of([1, 2], [3, 4]).pipe(argmap((x, y) => x * y)); // → 2, 12
 */
export function argmap<T extends Iterable<unknown>, R, Params extends readonly unknown[] = []>(
  fn: (...args: [...SpreadArguments<T>, ...Params]) => R,
  options?: ArgmapOptions<Params>,
): OperatorFunction<T, R>;
export function argmap(fn: Callback, options?: unknown): OperatorFunction<unknown, unknown> {
  checkFunction('argmap', 'fn', fn);
  const params = [...(readOptions<ArgmapOptions>('argmap', options, { params: checkArray }).params ?? [])];
  return mapEach((thing, index) => callSpread('argmap', fn, [...iterableAt('argmap', thing, index), ...params], index));
}
