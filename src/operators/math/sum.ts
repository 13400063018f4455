import { Total } from '../../algorithms/statistics/total.js';
import { aggregate, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkBoolean, readArguments, type Callback, type Check } from '../../core/arguments.js';
import { badArgument, badThing } from '../../core/errors.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { offer, type Shortcut } from '../../core/shortcut.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

export interface SumOptions<N extends number | bigint = number> extends StatisticOptions {
  /** The first term, and the result for no things. Give `0n` where a stream of bigints may be empty. */
  readonly start?: N;
  /** Give the correctly rounded total, as Python's `math.fsum` does. */
  readonly precision?: boolean;
}

/** The total of values of type `N`. */
export type Sum<N> = unknown extends N ? number : N extends bigint ? bigint : N extends number ? number : never;

const checkStart: Check = (operator, name, value) => {
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    throw badArgument(operator, name, 'a number or bigint', value);
  }
};

/**
 * Adds up a stream, and emits the total when it completes. For objects, give it a function that picks the number. For
 * the total so far of a stream that never ends, write `running(sum())`.
 *
 * It adds numbers or bigints, never mixed, from left to right. With `precision` the total is correctly rounded, `start`
 * included.
 *
 * With no values, nothing says that they would have been bigints. That also holds for a window or key that has only
 * missing values or empty partials, so give a `start` of `0n` there.
 *
 * @emits On completion; `start`, or 0, for no values.
 * @holds Nothing.
 * @example
 * of(1, 2, 3).pipe(sum()); // → 6
 * of({ ms: 20 }, { ms: 30 }).pipe(sum((r) => r.ms, { start: 100 })); // → 150
 * of(1e100, 1, -1e100).pipe(sum({ precision: true })); // → 1
 */
export function sum<T>(value: (thing: T) => number, options?: SumOptions): DefiniteAggregate<T, number>;
// Only a parameter of its own lets the compiler fit a generic callback, such as `identity`, to the things.
export function sum<T, Value = unknown>(
  value: (thing: T) => Maybe<number & { valueOf(): Value }>,
  options: Skipping<SumOptions>,
  ...none: IfCallbackGives<Value, number, []>
): DefiniteAggregate<T, number>;
export function sum<T, Value = unknown>(
  ...args: IfCallbackGives<Value, bigint, Picking<T, SumOptions<bigint>, bigint>>
): DefiniteAggregate<T, bigint>;
export function sum<N extends Maybe<number | bigint> = Maybe<number>, Length = unknown>(
  ...args: UnlessCallback<Length, [options: Skipping<SumOptions<Sum<N>>>]>
): DefiniteAggregate<N, Sum<N>>;
export function sum<N extends number | bigint = number, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: SumOptions<Sum<N>>]>
): DefiniteAggregate<N, Sum<N>>;
// The usual form comes again, since `Parameters` and `ReturnType` go by the last signature.
export function sum<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, [value: (thing: T) => number, options?: SumOptions]>
): DefiniteAggregate<T, number>;
export function sum(...args: unknown[]): Aggregate<unknown, number | bigint> {
  const [pick, options] = readArguments<SumOptions<number | bigint>>('sum', args, {
    start: checkStart,
    precision: checkBoolean,
    skipMissing: checkBoolean,
  });
  const { start, precision, skipMissing } = options;
  return aggregate<unknown, number | bigint, number | bigint>({
    kind: 'sum',
    options,
    create: () => new Total(precision, start),
    part: () => new Total(precision),
    read: (into, unread) => offer(new Terms(into, unread, pick, skipMissing, start)),
  });
}

/** Picks and checks the term of each thing. The first term decides between numbers and bigints. */
class Terms implements Shortcut<unknown, boolean> {
  private index = -1;
  private big: boolean | undefined;

  constructor(
    private readonly into: { add(term: number | bigint): void },
    private readonly unread: (() => number) | undefined,
    private readonly pick: Callback | undefined,
    private readonly skipMissing: boolean | undefined,
    start: number | bigint | undefined,
  ) {
    this.big = start === undefined ? undefined : typeof start === 'bigint';
  }

  read(thing: unknown): boolean {
    const { pick } = this;
    const value = pick !== undefined ? pick(thing) : thing;
    this.index++;
    if (typeof value !== 'number' || this.big !== false || value !== value) return this.readUnusual(value);
    this.into.add(value);
    return true;
  }

  private readUnusual(value: unknown): boolean {
    if (this.skipMissing && (value == null || value !== value)) return false;
    const big = (this.big ??= typeof value === 'bigint');
    if (big ? typeof value !== 'bigint' : typeof value !== 'number') {
      throw badThing('sum', big ? 'a bigint' : 'a number', this.index + (this.unread?.() ?? 0), value);
    }
    this.into.add(value as number | bigint);
    return true;
  }
}
