import type { MonoTypeOperatorFunction, OperatorFunction, TruthyTypesOf } from 'rxjs';
import { checkBoolean, readArguments, type Callback } from '../../core/arguments.js';
import { keepEach } from '../../core/stages.js';

export interface FilterOptions {
  /** Keep what fails the test instead. */
  readonly invert?: boolean;
}

/**
 * The things that pass `test(thing, index)`, as RxJS's `filter`, or with no test the truthy ones.
 *
 * @emits For each thing that passes.
 * @holds Nothing.
 * @example
 * of(1, 2, 3, 4).pipe(filter((n) => n % 2 === 0)); // → 2, 4
 * of(0, 1, '', 'a').pipe(filter({ invert: true })); // → 0, ''
 */
export function filter<T, S extends T>(
  test: (thing: T, index: number) => thing is S,
  options?: { readonly invert?: false },
): OperatorFunction<T, S>;
// Inside `pipe` the stream says what the things are, even for a guard on `unknown`; outside it, the guard does.
export function filter<T, S extends T>(
  test: (thing: NoInfer<T>, index: number) => thing is S,
  options: { readonly invert: true },
): OperatorFunction<T, Exclude<T, S>>;
export function filter<T, S extends T>(
  test: (thing: T, index: number) => thing is S,
  options: { readonly invert: true },
): OperatorFunction<T, Exclude<T, S>>;
export function filter<T>(test?: BooleanConstructor): OperatorFunction<T, TruthyTypesOf<T>>;
export function filter<T>(
  test: (thing: T, index: number) => unknown,
  options?: FilterOptions,
): MonoTypeOperatorFunction<T>;
export function filter<T>(options: FilterOptions): MonoTypeOperatorFunction<T>;
export function filter(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [given] = args;
  return keepEach(readTest('filter', args), typeof given === 'function' ? (given as Callback) : undefined);
}

/** Reads `(test?, { invert }?)` as one test, which by default is truthiness. */
export function readTest(operator: string, args: unknown[]): Callback {
  const [test = Boolean, { invert }] = readArguments<FilterOptions>(operator, args, { invert: checkBoolean });
  return invert ? (...given) => !test(...given) : test;
}
