import type { Constant } from './block.js';

/** A case's left side: a value of the key, or a predicate. */
export type When<T, K> = (K & Constant) | ((key: K, item: T) => unknown);

/** A table as a `Map` or a list of pairs. A `null` key is the default. */
export type Pairs<T, K, Target> = Iterable<readonly [when: (K & Constant) | Predicate<T, K> | null, target: Target]>;

/** A table that is no list. */
export type Plain = object & { readonly [Symbol.iterator]?: never };

/** The shape of a pair, which adds nothing to the context of its two members. */
export type AnyPair = readonly [never, never];

// A method's parameters may be narrower. The compiler first checks a table while it takes `K` to be `unknown`.
type Predicate<T, K> = { test(key: K, item: T): unknown }['test'];

/** How a table finds the key of an item: by a function, or by a property's name. */
export type Match<T> = ((item: T) => unknown) | keyof T;

/** A match `M` as a parameter. Outside `pipe`, an annotated function says what the items are. */
export type Matching<T, M> = M | InferredFrom<M, (item: T) => unknown>;

/** `never` once `Known` is known. Until then the compiler infers from `Hint`, and takes it as context. */
type InferredFrom<Known, Hint> = Known extends never ? Hint : never;

export type KeyOf<T, M> = M extends (item: never) => infer K ? K : T[M & keyof T];

/** What the cases of a table lead to. */
export type TargetOf<Table> = Table extends Iterable<readonly [unknown, infer Target]> ? Target : Table[keyof Table];

/** The property names under which a plain object lists the keys `K`. */
export type NameOf<K> = unknown extends K ? string : K extends PropertyKey ? K : K extends boolean ? `${K}` : never;

/** The items that reach the case listed as `Name`. Only a match by a property's name narrows them. */
export type Reaching<T, M, Name> = [M] extends [(item: never) => unknown] ? T : UnionMember<T, M & keyof T, Name>;

/** The items that may reach the fallback. Only a plain object under a property's name narrows them. */
export type Left<T, M, Table> = [M] extends [(item: never) => unknown]
  ? T
  : [Table] extends [Iterable<unknown>]
    ? T
    : Remaining<T, M & keyof T, keyof Exclude<Table, Iterable<unknown>>>;

/** The members of the union `T` whose property `P` can have the key that is listed as `Name`. */
type UnionMember<T, P extends keyof T, Name> = T extends unknown
  ? Printed<Name> extends Printed<NameOf<T[P]>>
    ? T
    : never
  : never;

/** The members of the union `T` that a table with these names may leave to the fallback. */
type Remaining<T, P extends keyof T, Names> = T extends unknown
  ? [Unlisted<T[P], Names>] extends [never]
    ? never
    : T
  : never;

type Printed<Name> = Name extends number | boolean ? `${Name}` : Name;

type Unlisted<K, Names> = K extends unknown ? (Printed<K> extends Printed<Names> ? never : K) : never;

/**
 * A table as a parameter: the table itself, or what is wrong with it as a string, for the compiler's message to quote.
 * That message comes first only if no other overload takes as many arguments. `Pair` is there to be declared `const`,
 * which keeps the literal types in a list of pairs and leaves the results in a plain object mutable.
 */
export type Checked<Table, Pair, Faults> = [Extract<Table, Iterable<unknown>>] extends [never]
  ? [Faults] extends [never]
    ? Table
    : Faults
  : Table | InferredFrom<Table, Iterable<Pair>>;

/**
 * The parameters of the overload for a call that writes out the key's type `K` among its type arguments. Any other
 * call has too few arguments for it, which keeps it out of the compiler's messages.
 */
export type WhenWritten<T, K, Table, Fallback> = unknown extends Table
  ? [never, never, never, never]
  : [match: NoInfer<(item: T) => K>, table: NoInfer<Table>, fallback?: NoInfer<Fallback>];

/** The names that no key has, which are most likely misspelt. */
export type Misspelt<K, Table> = unknown extends K
  ? never
  : `Property '${Shown<Unlisted<keyof Table, K>>}' matches no key`;

/** The keys that have no case. */
export type Missing<K, Table> = unknown extends K ? never : Gap<Unlisted<K, keyof Table>>;

/** A key type with endless values cannot be listed, so a gap in it is left to the run-time error. */
type Gap<K> = K extends null | undefined
  ? `A fallback is missing, for ${K}`
  : K extends PropertyKey | boolean
    ? Record<never, never> extends Record<NameOf<K>, unknown>
      ? never
      : `Property '${Shown<K>}' is missing`
    : never;

type Shown<Name> = Name extends string | number | boolean ? Name : '[symbol]';
