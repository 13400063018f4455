import type { MonoTypeOperatorFunction, OperatorFunction, TruthyTypesOf } from 'rxjs';
import { isObject, isPlainObject } from '../../algorithms/kinds.js';
import { checkBoolean, readArguments, type Callback } from '../../core/arguments.js';
import { keepEach } from '../../core/stages.js';

export interface FilterOptions {
  /** Keep what fails the test instead. */
  readonly invert?: boolean;
}

/** Any object but a literal, which would be options. The second half admits the `this` of a class, a generic type. */
type Instance<This> =
  (This extends Record<string, unknown> ? never : This & object) | (object & { toString(): string });

/**
 * The things that pass `test(thing, index)`, as RxJS's `filter`, or with no test the truthy ones. As the second
 * argument, a plain object is the options, and any other object is the `this` of `test`.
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
export function filter<T, S extends T, This>(
  test: (this: This, thing: T, index: number) => thing is S,
  thisArg: Instance<This>,
): OperatorFunction<T, S>;
export function filter<T, This>(
  test: (this: This, thing: T, index: number) => unknown,
  thisArg: Instance<This>,
): MonoTypeOperatorFunction<T>;
export function filter<T>(options: FilterOptions): MonoTypeOperatorFunction<T>;
export function filter(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [first, second] = args;
  const test = typeof first === 'function' ? (first as Callback) : undefined;
  if (test && isObject(second) && !isPlainObject(second)) return keepEach(test.bind(second), test);
  return keepEach(readTest('filter', args), test);
}

/** Reads `(test?, { invert }?)` as one test, which by default is truthiness. */
export function readTest(operator: string, args: unknown[]): Callback {
  const [test = Boolean, { invert }] = readArguments<FilterOptions>(operator, args, { invert: checkBoolean });
  return invert ? (...given) => !test(...given) : test;
}
