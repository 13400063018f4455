import type { OperatorFunction as Op } from 'rxjs';
import type { Aggregate, FirstOrLast } from '../../core/aggregate.js';
import type { ByValueOptions } from '../../core/by-value.js';
import type { IfCallbackGives } from '../../core/overloads.js';
import type { ElementOf } from '../../core/things.js';
import type { MovingOptions } from '../../operators/live/moving.js';
import type { PerKeyOptions } from '../../operators/live/per-key.js';
import type { Counts } from '../../operators/math/count.js';
import type { MinMax } from '../../operators/math/minmax.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from '../../operators/math/numbers.js';
import type { SumOptions } from '../../operators/math/sum.js';
import type { VarianceOptions } from '../../operators/math/variance.js';
import type { Failing, Passing } from '../../switch/block.js';
import type { OutputOf } from '../../switch/route.js';
import type { NameOf, Pairs } from '../../switch/table-types.js';
import type { Stepping, Then } from './stepping.js';

/** The arguments of a statistic: with no value function, the things must be numbers themselves. */
type Numbers<T, Options, N = number> =
  | Picking<T, Options, N>
  | ([T] extends [N] ? [options?: Options] : [T] extends [Maybe<N>] ? [options: Skipping<Options>] : never);

type Keyed<T> = [key: (thing: T) => unknown, options?: StatisticOptions] | [options?: StatisticOptions];

export interface TestMethods<C extends Stepping, T> {
  all(test?: (thing: T) => unknown): Then<C, boolean>;
  any(test?: (thing: T) => unknown): Then<C, boolean>;
}

export interface MathMethods<C extends Stepping, T> extends TestMethods<C, T> {
  sum(value: (thing: T) => number, options?: SumOptions): Then<C, number>;
  sum<Value = unknown>(...args: IfCallbackGives<Value, number, Numbers<T, SumOptions>>): Then<C, number>;
  sum<Value = unknown>(
    ...args: IfCallbackGives<Value, bigint, Numbers<T, SumOptions<bigint>, bigint>>
  ): Then<C, bigint>;
  // The usual form comes again, as in the operator.
  sum<Value = unknown>(
    ...args: IfCallbackGives<Value, number, [value: (thing: T) => number, options?: SumOptions]>
  ): Then<C, number>;
  average(...args: Numbers<T, StatisticOptions>): Then<C, number>;
  median(...args: Numbers<T, StatisticOptions>): Then<C, number>;
  quantile(p: number, ...args: Numbers<T, StatisticOptions>): Then<C, number>;
  variance(...args: Numbers<T, VarianceOptions>): Then<C, number>;
  stdev(...args: Numbers<T, VarianceOptions>): Then<C, number>;
  range(...args: Numbers<T, StatisticOptions>): Then<C, number>;
  min(...args: Keyed<T>): Then<C, T>;
  max(...args: Keyed<T>): Then<C, T>;
  minmax(...args: Keyed<T>): Then<C, MinMax<T>>;
  count(options: ByValueOptions): Then<C, Counts<T>>;
  count<K = T>(key?: (thing: T) => K, options?: ByValueOptions): Then<C, Counts<K>>;
  running<R>(aggregate: Aggregate<T, R>): Then<C, R>;
  moving<R>(window: number | MovingOptions<T>, aggregate: Aggregate<T, R>): Then<C, R>;
  perKey<K, R>(key: (thing: T) => K, operator: Op<T, R>, options?: PerKeyOptions): Then<C, [key: K, result: R]>;
  perList<R>(end: Aggregate<ElementOf<T>, R> & FirstOrLast): Then<C, R[]>;
  perList<R>(aggregate: Aggregate<ElementOf<T>, R>): Then<C, R | undefined>;
  perList<R>(operator: Op<ElementOf<T>, R>): Then<C, R[]>;
}

/** For narrowed branches and a check that no case is missing, use `step(route(…))`. */
export interface RouteMethods<C extends Stepping, T> {
  route<K, Table extends { readonly [Name in NameOf<K>]?: Op<T, unknown> } | Pairs<T, K, Op<T, unknown>>, F = never>(
    match: ((item: T) => K) | keyof T,
    table: Table,
    fallback?: Op<T, F>,
  ): Then<C, OutputOf<Table> | F>;
  binaryRoute<Test extends (item: T) => unknown, A, B>(
    test: Test,
    whenTrue: Op<NoInfer<Passing<T, Test>>, A>,
    whenFalse: Op<NoInfer<Failing<T, Test>>, B>,
  ): Then<C, A | B>;
}
