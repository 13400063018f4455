import type { OperatorFunction } from 'rxjs';
import { expanding } from '../../core/stages.js';
import { objectAt } from '../../core/things.js';
import { readTest, type FilterOptions } from './filter.js';

/** A `[name, value]` pair of `T`. Testing the name narrows the value. */
export type MemberOf<T> = T extends readonly (infer V)[]
  ? [name: string, value: V]
  : [keyof T] extends [never]
    ? [name: string, value: unknown]
    : { [Name in Exclude<keyof T, symbol>]: [name: `${Name}`, value: T[Name]] }[Exclude<keyof T, symbol>];

/**
 * Each own enumerable `[name, value]` of each thing that passes `test(pair)`.
 *
 * @emits For each member that passes.
 * @holds Nothing.
 * @example
 * of({ id: 7, token: 'x' }).pipe(members(([name]) => name === 'token', { invert: true })); // → ['id', 7]
 */
export function members<T extends object>(
  test?: (member: MemberOf<T>) => unknown,
  options?: FilterOptions,
): OperatorFunction<T, MemberOf<T>>;
export function members<T extends object>(options: FilterOptions): OperatorFunction<T, MemberOf<T>>;
export function members(...args: unknown[]): OperatorFunction<unknown, unknown> {
  const test = readTest('members', args);
  return expanding(function* (thing, index) {
    for (const member of Object.entries(objectAt('members', thing, index))) if (test(member)) yield member;
  });
}
