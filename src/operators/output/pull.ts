import type { OperatorFunction as Op } from 'rxjs';
import { checkFunction } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import { Batches } from './batches.js';
import { isPullInput, type PullInput } from './pull-input.js';

/**
 * Runs operators on an iterable, a Node stream or a web `ReadableStream`, with backpressure: it reads the input no
 * faster than a `for await` loop handles the results. Each array holds all that the operators have emitted since the
 * last one, and is never empty.
 *
 * An item is read only while the loop is waiting and nothing is ready. So at the end of the loop's body every result
 * has been handled, and that is the moment to save a checkpoint. This, and the backpressure, hold only for operators
 * with no timers or requests: put slow work in the loop. What a timer or a request does emit is given at once.
 *
 * An error is thrown after the results before it. `break`, an error or an operator that ends early closes the input,
 * without waiting for a pending read. Each loop is a new subscription.
 *
 * @example
 * for await (const batch of pull(['a\nb', 'c\nd\n'], lines())) console.log(batch);
 * // prints ['a'], ['bc', 'd']
 */
export function pull<T>(input: PullInput<T>): AsyncIterable<T[]>;
export function pull<T, A>(input: PullInput<T>, op1: Op<T, A>): AsyncIterable<A[]>;
export function pull<T, A, B>(input: PullInput<T>, op1: Op<T, A>, op2: Op<A, B>): AsyncIterable<B[]>;
export function pull<T, A, B, C>(input: PullInput<T>, op1: Op<T, A>, op2: Op<A, B>, op3: Op<B, C>): AsyncIterable<C[]>;
export function pull<T, A, B, C, D>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
): AsyncIterable<D[]>;
export function pull<T, A, B, C, D, E>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
): AsyncIterable<E[]>;
export function pull<T, A, B, C, D, E, F>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
  op6: Op<E, F>,
): AsyncIterable<F[]>;
export function pull<T, A, B, C, D, E, F, G>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
  op6: Op<E, F>,
  op7: Op<F, G>,
): AsyncIterable<G[]>;
export function pull<T, A, B, C, D, E, F, G, H>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
  op6: Op<E, F>,
  op7: Op<F, G>,
  op8: Op<G, H>,
): AsyncIterable<H[]>;
export function pull<T, A, B, C, D, E, F, G, H, I>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
  op6: Op<E, F>,
  op7: Op<F, G>,
  op8: Op<G, H>,
  op9: Op<H, I>,
): AsyncIterable<I[]>;
export function pull<T, A, B, C, D, E, F, G, H, I>(
  input: PullInput<T>,
  op1: Op<T, A>,
  op2: Op<A, B>,
  op3: Op<B, C>,
  op4: Op<C, D>,
  op5: Op<D, E>,
  op6: Op<E, F>,
  op7: Op<F, G>,
  op8: Op<G, H>,
  op9: Op<H, I>,
  ...more: Op<never, unknown>[]
): AsyncIterable<unknown[]>;
export function pull(input: unknown, ...operators: Op<never, unknown>[]): AsyncIterable<unknown[]> {
  if (!isPullInput(input)) throw badArgument('pull', 'the input', 'an iterable, an async iterable or a stream', input);
  for (const operator of operators) checkFunction('pull', 'an operator', operator);
  return { [Symbol.asyncIterator]: () => new Batches(input, operators as Op<unknown, unknown>[]) };
}
