import type { OperatorFunction } from 'rxjs';
import { isMap, isName } from '../../algorithms/kinds.js';
import { LACKING, picking, type OneOrTuple } from './picking.js';

/** The keys that some member of `T` can have. */
export type ItemKey<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<infer K, unknown>
    ? K
    : T extends ArrayLike<unknown>
      ? number
      : keyof T;

type Item<T, Key> = unknown extends T
  ? T
  : T extends ReadonlyMap<unknown, infer V>
    ? V
    : T extends ArrayLike<infer Member>
      ? Key extends number
        ? `${Key}` extends keyof T
          ? T[`${Key}`]
          : Member
        : never
      : Key extends keyof T
        ? T[Key]
        : never;

/** What `items` gives for these keys. */
export type Items<T, Keys> = OneOrTuple<{ -readonly [I in keyof Keys]: Item<T, Keys[I]> }>;

/**
 * As `attrs`, for own keys, `Map` keys and indices (negative from the end).
 *
 * @emits For each thing that has them all.
 * @holds Nothing.
 * @example
 * of(['a', 'b', 'c'], []).pipe(items(0, -1)); // → ['a', 'c']
 */
export function items<T, const Keys extends readonly [ItemKey<T>, ...ItemKey<T>[]]>(
  ...keys: Keys
): OperatorFunction<T, Items<T, Keys>>;
export function items(...keys: unknown[]): OperatorFunction<unknown, unknown> {
  return picking(
    'items',
    keys.map((key) => (thing) => item(thing, key)),
  );
}

function item(thing: unknown, key: unknown): unknown {
  if (isMap(thing)) return thing.has(key) ? thing.get(key) : LACKING;
  if (thing == null || !isName(key)) return LACKING;
  const isSequence = Array.isArray(thing) || typeof thing === 'string' || ArrayBuffer.isView(thing);
  const name = isSequence && typeof key === 'number' && key < 0 ? (thing as ArrayLike<unknown>).length + key : key;
  return Object.hasOwn(thing, name) ? (thing as Record<PropertyKey, unknown>)[name] : LACKING;
}
