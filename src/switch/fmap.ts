import { checkFunction } from '../core/arguments.js';
import type { Resolver } from './block.js';
import { switchBlock, type SwitchBlock } from './switch-block.js';

/**
 * `switchBlock().default(fn)`: a map that can take special cases.
 *
 * @emits For each item.
 * @holds Nothing.
 * @example
 * of(2, 7).pipe(fmap((n: number) => n * n).case(7, 'seven')); // → 4, 'seven'
 */
export function fmap<T, R>(block: Resolver<T, R>): SwitchBlock<T, T, never, R, true>;
export function fmap<T, R>(fn: (item: T) => R): SwitchBlock<T, T, never, R, true>;
export function fmap(fn: Resolver<unknown, unknown> | ((item: unknown) => unknown)): unknown {
  checkFunction('fmap', 'fn', fn);
  return switchBlock().default(fn);
}
