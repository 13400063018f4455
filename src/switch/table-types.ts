import type { Constant } from './block.js';

/** A case's left side: a value of the key, or a predicate. */
export type When<T, K> = (K & Constant) | ((key: K, item: T) => unknown);

/** A table as a `Map` or a list of pairs. A `null` key is the default. */
export type Pairs<T, K, Target> = Iterable<readonly [when: (K & Constant) | Predicate<T, K> | null, target: Target]>;

// A method's parameters may be narrower. The compiler first checks a table while it takes `K` to be `unknown`.
type Predicate<T, K> = { test(key: K, item: T): unknown }['test'];

/** How a table finds the key of an item: by a function, or by a property's name. */
export type Match<T> = ((item: T) => unknown) | keyof T;

export type KeyOf<T, M> = M extends (item: never) => infer K ? K : T[M & keyof T];

/** What the cases of a table lead to. */
export type TargetOf<Table> = Table extends Iterable<readonly [unknown, infer Target]> ? Target : Table[keyof Table];

/** The property names under which a plain object lists the keys `K`. */
export type NameOf<K> = unknown extends K ? string : K extends PropertyKey ? K : K extends boolean ? `${K}` : never;

/** The members of the union `T` whose property `P` can have the key that is listed as `Name`. */
export type Member<T, P extends keyof T, Name> = T extends unknown
  ? Printed<Name> extends Printed<NameOf<T[P]>>
    ? T
    : never
  : never;

/** The members of the union `T` that a table with these names may leave to the fallback. */
export type Remaining<T, P extends keyof T, Names> = T extends unknown
  ? [Unlisted<T[P], Names>] extends [never]
    ? never
    : T
  : never;

type Printed<Name> = Name extends number | boolean ? `${Name}` : Name;

type Unlisted<K, Names> = K extends unknown ? (Printed<K> extends Printed<Names> ? never : K) : never;

/** Refuses a name that no key has, which is most likely misspelt. */
export type Spelt<K, Names extends PropertyKey> = unknown extends K ? unknown : Demand<Unlisted<Names, K>, never>;

/** Asks for every key by name, so that the compiler's message names a missing one. */
export type Complete<K, Names extends PropertyKey> = Spelt<K, Names> & Demand<Listable<Unlisted<K, Names>>, unknown>;

// A bare `Record` would take the place of the table's own type as the context of its callbacks.
type Demand<Names extends PropertyKey, V> = [Names] extends [never] ? unknown : Record<Names, V>;

/** A key type with endless values cannot be listed, so a gap in it is left to the run-time error. */
type Listable<K> = K extends null | undefined
  ? `a fallback, for ${K}`
  : K extends PropertyKey | boolean
    ? Record<never, never> extends Record<NameOf<K>, unknown>
      ? never
      : NameOf<K>
    : never;
