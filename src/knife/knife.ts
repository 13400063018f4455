import type { ObservableInput, ObservedValueOf } from 'rxjs';
import type { Chain, Context, Family } from './fluent/chain-types.js';
import { Knife as FluentKnife, type KnifeOptions } from './fluent/fluent-knife.js';

/** A knife that takes values `In`, has things `Out`, and after a rewind may have any of `Had`. */
export type Knife<In = unknown, Out = In, Had = Out> = Chain<Context<['all'], In, Had>, Out>;

/** A knife typed with the shared methods and those of one family alone. */
export type FamilyKnife<F extends Family, T> = Chain<Context<[F], T, T>, T>;

export interface KnifeConstructor {
  new <T = unknown>(options?: KnifeOptions<NoInfer<T>, never>): Knife<T>;
  new <T = unknown>(options?: KnifeOptions<T, T>): Knife<T>;
  /** A knife subscribed to a live source, or filled from a large iterable. */
  from<Input extends ObservableInput<unknown>>(
    input: Input,
    options?: KnifeOptions<ObservedValueOf<Input>, ObservedValueOf<Input>>,
  ): Knife<ObservedValueOf<Input>>;
}

/** A maker of knives for each family: `mathknife`, `sliceknife` and so on. */
export type FamilyKnives = {
  readonly [F in Family as `${F}knife`]: <Things extends unknown[]>(
    ...things: Things
  ) => FamilyKnife<F, Things[number]>;
};

/**
 * A `KnifeSubject` with every operator as a method that adds one step.
 *
 * @example
 * const total = new Knife<number>({ rewind: 'steps' }).filter((n) => n % 2 === 0).sum();
 * for (const n of [1, 2, 4]) total.next(n);
 * total.get(); // → 6
 */
export const Knife = FluentKnife as unknown as KnifeConstructor;

/**
 * A completed `Knife` of these things, which runs each step when it is called.
 *
 * @example
 * knife(1, 2, 3).worker((n) => n * 3).map().sum().get(); // → 18
 */
export function knife<Things extends unknown[]>(...things: Things): Knife<Things[number]> {
  return Knife.from(things) as never;
}

/**
 * As `knife`, but no step runs before a read, where its errors then surface.
 *
 * @example
 * __(...'abcdefghijklmnopqrstuvwxyz').permutate(26).slice(1, 2).invoke('join', '').get(); // → 'abcdefghijklmnopqrstuvwxzy'
 */
export function __<Things extends unknown[]>(...things: Things): Knife<Things[number]> {
  return Knife.from(things, { lazy: true }) as never;
}

/**
 * `knife`, typed with one family's methods: `cmp`, `filter`, `map`, `math`, `order`, `reduce`, `repeat` or `slice`.
 *
 * @example
 * active.mathknife(10, 5, 100).minmax().pipe(active.reduceknife()).merge().back().sum().get(); // → 105
 */
export const active: FamilyKnives = /* @__PURE__ */ familiesOf(knife);

/**
 * As `active`, for `__`.
 *
 * @example
 * lazy.mapknife(1, 2).map((n) => -n).get(); // → [-1, -2]
 */
export const lazy: FamilyKnives = /* @__PURE__ */ familiesOf(__);

function familiesOf(make: typeof knife): FamilyKnives {
  const families: Family[] = ['cmp', 'filter', 'map', 'math', 'order', 'reduce', 'repeat', 'slice'];
  return Object.freeze(Object.fromEntries(families.map((family) => [`${family}knife`, make]))) as never;
}
