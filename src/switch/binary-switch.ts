import { checkFunction } from '../core/arguments.js';
import { calling } from '../core/callback-stage.js';
import { createBlock, outcomeOf } from './block.js';
import type { Block, Failing, Given, Passing, Resolve, Resolved, Result } from './block.js';

/** A two-way block. `Yes` and `No` are the items that reach each side; `A` and `B` are what the sides give. */
export interface BinaryBlock<T, A = undefined, B = undefined, Yes = T, No = T> extends Block<T, A | B> {
  /** A new block with this result for the items that pass the test. */
  caseTrue<R extends Result<Yes>>(result: Given<R, Yes>): BinaryBlock<T, Resolved<R>, B, Yes, No>;
  /** A new block with this result for the items that fail the test. */
  caseFalse<R extends Result<No>>(result: Given<R, No>): BinaryBlock<T, A, Resolved<R>, Yes, No>;
}

/**
 * An `if` and an `else` inside a pipe. For each value, it emits `whenTrue` if the value passes the test, and otherwise
 * `whenFalse`.
 *
 * Each of the two is a constant, a function of the value or another switch block, and only the chosen one is evaluated.
 * Any truthy answer passes, and a type guard narrows both sides. With no test, only `true` passes.
 *
 * @emits For each value.
 * @holds Nothing.
 * @example
 * of(1, 2, 3, 4).pipe(binarySwitch((n) => n % 2 === 0, (n) => n * 10, 0), sum()); // → 60
 * of(true, 'yes').pipe(binarySwitch().caseTrue(1).caseFalse(0)); // → 1, 0
 */
export function binarySwitch<
  T,
  Test extends (item: T) => unknown,
  A extends Result<Passing<T, Test>>,
  B extends Result<Failing<T, Test>>,
>(
  test: Test,
  whenTrue: Given<A, Passing<T, Test>>,
  whenFalse: Given<B, Failing<T, Test>>,
): BinaryBlock<T, Resolved<A>, Resolved<B>, Passing<T, Test>, Failing<T, Test>>;
// Outside `pipe` nothing says what the items are, so the test does.
export function binarySwitch<
  T,
  Test extends (item: T) => unknown,
  A extends Result<Passing<T, Test>>,
  B extends Result<Failing<T, Test>>,
>(
  test: Test & ((item: T) => unknown),
  whenTrue: Given<A, Passing<T, Test>>,
  whenFalse: Given<B, Failing<T, Test>>,
): BinaryBlock<T, Resolved<A>, Resolved<B>, Passing<T, Test>, Failing<T, Test>>;
export function binarySwitch<T, S extends T>(
  test: (item: T) => item is S,
): BinaryBlock<T, undefined, undefined, S, Exclude<T, S>>;
export function binarySwitch<T>(test?: (item: T) => unknown): BinaryBlock<T>;
export function binarySwitch(
  test: Resolve = (item) => item === true,
  whenTrue?: unknown,
  whenFalse?: unknown,
): unknown {
  checkFunction('binarySwitch', 'test', test);
  const sides = [outcomeOf(whenTrue), outcomeOf(whenFalse)] as const;
  return createBlock((next) => calling(test, sides, next), {
    caseTrue: (result: Result<unknown>) => binarySwitch(test, result, whenFalse as Result<unknown>),
    caseFalse: (result: Result<unknown>) => binarySwitch(test, whenTrue as Result<unknown>, result),
  });
}
