import type { OperatorFunction } from 'rxjs';
import { scopesOf, type Scope } from '../../algorithms/scopes.js';
import { mapEach } from '../../core/stages.js';
import { objectAt } from '../../core/things.js';
import { readTest, type FilterOptions } from './filter.js';

/**
 * For each thing, its scopes, depth first: its own, then that of each nested plain object, class or instance. A scope
 * is `{ classname, ...members }`, with the members that pass `test([name, value])` and are not scopes themselves. A
 * nested scope that fails the test is not entered, and none is entered twice.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of({ id: 7, owner: { age: 60 } }).pipe(traverse()); // → [{ classname: 'Object', id: 7 }, { classname: 'owner', age: 60 }]
 */
export function traverse(
  test?: (member: [name: string, value: unknown]) => unknown,
  options?: FilterOptions,
): OperatorFunction<object, Scope[]>;
export function traverse(options: FilterOptions): OperatorFunction<object, Scope[]>;
export function traverse(...args: unknown[]): OperatorFunction<object, Scope[]> {
  const test = readTest('traverse', args);
  return mapEach((thing, index) => scopesOf(objectAt('traverse', thing, index), test));
}
