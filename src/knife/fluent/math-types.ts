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
import type { Stepping, AfterStep } from './stepping.js';

/** The arguments of a statistic: with no value function, the things must be numbers themselves. */
type Numbers<T, Options, N = number> =
  | Picking<T, Options, N>
  | ([T] extends [N] ? [options?: Options] : [T] extends [Maybe<N>] ? [options: Skipping<Options>] : never);

type KeyArguments<T> = [key: (thing: T) => unknown, options?: StatisticOptions] | [options?: StatisticOptions];

export interface TestMethods<C extends Stepping, T> {
  all(test?: (thing: T) => unknown): AfterStep<C, boolean>;
  any(test?: (thing: T) => unknown): AfterStep<C, boolean>;
}

export interface MathMethods<C extends Stepping, T> extends TestMethods<C, T> {
  sum(value: (thing: T) => number, options?: SumOptions): AfterStep<C, number>;
  sum<Value = unknown>(...args: IfCallbackGives<Value, number, Numbers<T, SumOptions>>): AfterStep<C, number>;
  sum<Value = unknown>(
    ...args: IfCallbackGives<Value, bigint, Numbers<T, SumOptions<bigint>, bigint>>
  ): AfterStep<C, bigint>;
  // The usual form comes again, as in the operator.
  sum<Value = unknown>(
    ...args: IfCallbackGives<Value, number, [value: (thing: T) => number, options?: SumOptions]>
  ): AfterStep<C, number>;
  average(...args: Numbers<T, StatisticOptions>): AfterStep<C, number>;
  median(...args: Numbers<T, StatisticOptions>): AfterStep<C, number>;
  quantile(p: number, ...args: Numbers<T, StatisticOptions>): AfterStep<C, number>;
  variance(...args: Numbers<T, VarianceOptions>): AfterStep<C, number>;
  stdev(...args: Numbers<T, VarianceOptions>): AfterStep<C, number>;
  range(...args: Numbers<T, StatisticOptions>): AfterStep<C, number>;
  min(...args: KeyArguments<T>): AfterStep<C, T>;
  max(...args: KeyArguments<T>): AfterStep<C, T>;
  minmax(...args: KeyArguments<T>): AfterStep<C, MinMax<T>>;
  count(options: ByValueOptions): AfterStep<C, Counts<T>>;
  count<K = T>(key?: (thing: T) => K, options?: ByValueOptions): AfterStep<C, Counts<K>>;
  running<R>(aggregate: Aggregate<T, R>): AfterStep<C, R>;
  moving<R>(window: number | MovingOptions<T>, aggregate: Aggregate<T, R>): AfterStep<C, R>;
  perKey<K, R>(key: (thing: T) => K, operator: Op<T, R>, options?: PerKeyOptions): AfterStep<C, [key: K, result: R]>;
  perList<R>(end: Aggregate<ElementOf<T>, R> & FirstOrLast): AfterStep<C, R[]>;
  perList<R>(aggregate: Aggregate<ElementOf<T>, R>): AfterStep<C, R | undefined>;
  perList<R>(operator: Op<ElementOf<T>, R>): AfterStep<C, R[]>;
}

/** For narrowed branches and a check that no case is missing, use `step(route(…))`. */
export interface RouteMethods<C extends Stepping, T> {
  route<K, Table extends { readonly [Name in NameOf<K>]?: Op<T, unknown> } | Pairs<T, K, Op<T, unknown>>, F = never>(
    match: ((item: T) => K) | keyof T,
    table: Table,
    fallback?: Op<T, F>,
  ): AfterStep<C, OutputOf<Table> | F>;
  binaryRoute<Test extends (item: T) => unknown, A, B>(
    test: Test,
    whenTrue: Op<NoInfer<Passing<T, Test>>, A>,
    whenFalse: Op<NoInfer<Failing<T, Test>>, B>,
  ): AfterStep<C, A | B>;
}
