import type { OperatorFunction } from 'rxjs';
import { checkFunction, type Callback } from '../../core/arguments.js';
import { mapEach } from '../../core/stages.js';

/**
 * `fn(thing, index)` for each thing, as RxJS's `map`. A second argument is the `this` of `fn`.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of(1, 2, 3).pipe(map((n, index) => n * 10 + index)); // → 10, 21, 32
 */
export function map<T, R, This>(fn: (this: This, thing: T, index: number) => R, thisArg: This): OperatorFunction<T, R>;
export function map<T, R>(fn: (thing: T, index: number) => R): OperatorFunction<T, R>;
export function map<T, R>(fn: (thing: T, index: number) => R, thisArg?: unknown): OperatorFunction<T, R> {
  checkFunction('map', 'fn', fn);
  return mapEach(thisArg === undefined ? fn : fn.bind(thisArg), fn as Callback);
}
