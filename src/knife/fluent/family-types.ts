import type { TruthyTypesOf } from 'rxjs';
import type { Scope } from '../../algorithms/scopes.js';
import type { ByValueOptions } from '../../core/by-value.js';
import type { RandomOptions } from '../../core/random.js';
import type { ElementOf } from '../../core/things.js';
import type { DifferenceOptions } from '../../operators/compare/difference.js';
import type { UniqueOptions } from '../../operators/compare/unique.js';
import type { Attrs, Paths } from '../../operators/filter/attrs.js';
import type { Duality } from '../../operators/filter/duality.js';
import type { FilterOptions } from '../../operators/filter/filter.js';
import type { ItemKey, Items } from '../../operators/filter/items.js';
import type { MemberOf } from '../../operators/filter/members.js';
import type { ArgmapOptions, SpreadArguments } from '../../operators/map/argmap.js';
import type { Invoked, MethodArguments, MethodName } from '../../operators/map/invoke.js';
import type { KwargmapOptions } from '../../operators/map/kwargmap.js';
import type { Mapped, MappingArguments, MappingOptions } from '../../operators/map/mapping.js';
import type { Group } from '../../operators/order/group.js';
import type { SortOptions } from '../../operators/order/sort.js';
import type { Leaf } from '../../operators/reduce/flatten.js';
import type { MathMethods, RouteMethods, TestMethods } from './math-types.js';
import type { Stepping, AfterStep } from './stepping.js';

/** The methods that add a step, by family. Each takes the arguments of the operator of its name. */
export interface FamilyMethods<C extends Stepping, T> {
  cmp: CompareMethods<C, T>;
  filter: FilterMethods<C, T>;
  map: MapMethods<C, T>;
  math: MathMethods<C, T>;
  order: OrderMethods<C, T>;
  reduce: ReduceMethods<C, T>;
  repeat: RepeatMethods<C, T>;
  slice: SliceMethods<C, T>;
  all: AllMethods<C, T>;
}

interface AllMethods<C extends Stepping, T>
  extends
    CompareMethods<C, T>,
    FilterMethods<C, T>,
    MapMethods<C, T>,
    MathMethods<C, T>,
    OrderMethods<C, T>,
    ReduceMethods<C, T>,
    RepeatMethods<C, T>,
    SliceMethods<C, T>,
    RouteMethods<C, T> {}

/** What the worker gives, or `Otherwise` where none is known to be set. */
type WorkedOr<C extends Stepping, Otherwise> = unknown extends C['worked'] ? Otherwise : C['worked'];

interface MergeOptions {
  /** Add the stored params and keywords. */
  readonly merge?: boolean;
}

interface ReduceOptions<Initial> {
  readonly initial?: Initial;
  /** Swap the callback's first two arguments. */
  readonly reverse?: boolean;
}

interface MapMethods<C extends Stepping, T> {
  map(): AfterStep<C, C['worked']>;
  map<R>(fn: (thing: T, index: number) => R): AfterStep<C, R>;
  argmap<R>(
    fn: (...args: [...SpreadArguments<T>, ...never[]]) => R,
    options?: ArgmapOptions & MergeOptions,
  ): AfterStep<C, R>;
  argmap(options?: ArgmapOptions & MergeOptions): AfterStep<C, C['worked']>;
  kwargmap<R>(fn: (...args: never[]) => R, options?: KwargmapOptions & MergeOptions): AfterStep<C, R>;
  kwargmap(options?: KwargmapOptions & MergeOptions): AfterStep<C, C['worked']>;
  invoke<Name extends MethodName<T>>(
    name: Name,
    ...args: MethodArguments<T, Name> | []
  ): AfterStep<C, Invoked<T, Name>>;
  mapping<R, const O extends MappingOptions = MappingOptions>(
    fn: (...args: MappingArguments<T, O>) => R,
    options?: O,
  ): AfterStep<C, R>;
  mapping<const O extends MappingOptions = MappingOptions>(options?: O): AfterStep<C, WorkedOr<C, Mapped<T, O>>>;
}

interface FilterMethods<C extends Stepping, T> {
  filter<S extends T>(
    test: (thing: T, index: number) => thing is S,
    options?: { readonly invert?: false },
  ): AfterStep<C, S>;
  filter<S extends T>(
    test: (thing: T, index: number) => thing is S,
    options: { readonly invert: true },
  ): AfterStep<C, Exclude<T, S>>;
  filter(): AfterStep<C, unknown extends C['worked'] ? TruthyTypesOf<T> : T>;
  filter(test: BooleanConstructor): AfterStep<C, TruthyTypesOf<T>>;
  filter(test?: (thing: T, index: number) => unknown, options?: FilterOptions): AfterStep<C, T>;
  filter(options: FilterOptions): AfterStep<C, T>;
  duality<S extends T>(test: (thing: T) => thing is S): AfterStep<C, Duality<S, Exclude<T, S>>>;
  duality(test?: (thing: T) => unknown): AfterStep<C, Duality<T>>;
  attrs<const Names extends readonly [PropertyKey, ...PropertyKey[]]>(
    ...names: Names extends Paths<T, Names> ? Names : NoInfer<Paths<T, Names>>
  ): AfterStep<C, Attrs<T, Names>>;
  items<const Keys extends readonly [ItemKey<T>, ...ItemKey<T>[]]>(...keys: Keys): AfterStep<C, Items<T, Keys>>;
  members(
    test?: ((member: MemberOf<T>) => unknown) | FilterOptions,
    options?: FilterOptions,
  ): AfterStep<C, MemberOf<T>>;
  traverse(
    test?: ((member: [string, unknown]) => unknown) | FilterOptions,
    options?: FilterOptions,
  ): AfterStep<C, Scope[]>;
}

interface CompareMethods<C extends Stepping, T> extends TestMethods<C, T> {
  unique(key?: ((thing: T) => unknown) | UniqueOptions<T>, options?: UniqueOptions<T>): AfterStep<C, T>;
  union(key?: (member: ElementOf<T>) => unknown): AfterStep<C, ElementOf<T>>;
  intersection(key?: (member: ElementOf<T>) => unknown): AfterStep<C, ElementOf<T>>;
  difference(
    key?: ((member: ElementOf<T>) => unknown) | DifferenceOptions,
    options?: DifferenceOptions,
  ): AfterStep<C, ElementOf<T>>;
}

interface OrderMethods<C extends Stepping, T> {
  sort<K = never>(key: (thing: T) => K, options?: SortOptions<NoInfer<K>>): AfterStep<C, T>;
  sort(options?: SortOptions<WorkedOr<C, T>>): AfterStep<C, T>;
  group(options?: ByValueOptions): AfterStep<C, Group<WorkedOr<C, T>, T>>;
  group<K>(key: (thing: T) => K, options?: ByValueOptions): AfterStep<C, Group<K, T>>;
  reverse(): AfterStep<C, T>;
  shuffle(options?: RandomOptions): AfterStep<C, T>;
}

interface ReduceMethods<C extends Stepping, T> {
  reduce<R>(fn: (result: R, thing: T, index: number) => R, options: { initial: R; reverse?: false }): AfterStep<C, R>;
  reduce<R>(fn: (thing: T, result: R, index: number) => R, options: { initial: R; reverse: true }): AfterStep<C, R>;
  reduce(fn: (result: T, thing: T, index: number) => T, options?: ReduceOptions<T>): AfterStep<C, T>;
  reduce<Initial = T>(options?: ReduceOptions<Initial>): AfterStep<C, C['worked'] | Initial>;
  flatten(): AfterStep<C, Leaf<T>>;
  merge(): AfterStep<C, ElementOf<T>>;
  zip(): AfterStep<C, (ElementOf<T> | undefined)[]>;
}

interface RepeatMethods<C extends Stepping, T> {
  combinate(n: number): AfterStep<C, T[]>;
  permutate(n: number): AfterStep<C, T[]>;
  repeat<R>(n: number, fn: (...things: T[]) => R): AfterStep<C, R>;
  repeat(n: number, options: { readonly call: true }): AfterStep<C, C['worked']>;
  repeat(n: number, options?: { readonly call?: false }): AfterStep<C, T[]>;
  copy(): AfterStep<C, T>;
}

interface SliceMethods<C extends Stepping, T> {
  first(n?: number): AfterStep<C, T>;
  last(n?: number): AfterStep<C, T>;
  initial(): AfterStep<C, T>;
  rest(): AfterStep<C, T>;
  at<F = undefined>(n: number, fallback?: F): AfterStep<C, T | F>;
  slice(...bounds: [stop: number] | [start: number, stop: number, step?: number]): AfterStep<C, T>;
  dice<F = undefined>(n: number, fill?: F): AfterStep<C, (T | F)[]>;
  choice(options?: RandomOptions): AfterStep<C, T>;
  sample(n: number, options?: RandomOptions): AfterStep<C, T>;
}
