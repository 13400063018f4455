import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { isPlainObject, tagOf } from '../../algorithms/kinds.js';
import { valueId } from '../../algorithms/value-map.js';
import { checkBoolean, checkFunction, readArguments, refuseExtra } from '../../core/arguments.js';
import { badArgument, badThing } from '../../core/errors.js';
import { keepIndexed } from '../../core/stages.js';
import type { ElementOf } from '../../core/things.js';
import { keysLookup } from '../../views/plugins/keys-index.js';
import { tagsLookup } from '../../views/plugins/tags-index.js';

type KeyList<K> = readonly K[] | ReadonlySet<K>;
type Tags<K> = KeyList<K> | null | undefined;

interface OneOfOptions {
  /**
   * `key` gives an array or a `Set`, such as a row's tags, and the thing passes if any of them is among the keys. `null`
   * and `undefined` are no tags.
   */
  readonly many?: boolean;
}

type ManyOptions = OneOfOptions & { readonly many: true };
type Single = OneOfOptions & { readonly many?: false };

/**
 * A filter for check boxes or chips, to give to a subject's `control`. `key` picks a field of each row, and the control
 * then takes an array or a `Set` of the keys that pass. An empty one passes no rows. Changing it costs only the rows of
 * the keys that come or go.
 *
 * It gives a function from the keys to an operator, so it works in a pipe too.
 *
 * Arrays and dates are compared by value, so an array is one key, such as `[year, month]`. If it lists a value's tags,
 * give the option `many`.
 *
 * @emits For each value whose key is among the keys.
 * @holds The keys.
 * @example
 * const orders = new KnifeSubject({ initial: [{ status: 'open' }, { status: 'paid' }] });
 * orders.control('status', oneOf((order) => order.status)).set(['paid']);
 * orders.toArray(); // → [{ status: 'paid' }]
 * of('fig', 'pear', 'yam').pipe(oneOf((word: string) => [...word], { many: true })(['a'])); // → 'pear', 'yam'
 */
export function oneOf<T, K>(
  key: (thing: T) => Tags<K>,
  options: ManyOptions,
): (keys: KeyList<K>) => MonoTypeOperatorFunction<T>;
export function oneOf<T, K>(key: (thing: T) => K, options?: Single): (keys: KeyList<K>) => MonoTypeOperatorFunction<T>;
export function oneOf<T extends Tags<unknown>>(
  options: ManyOptions,
): (keys: KeyList<ElementOf<T>>) => MonoTypeOperatorFunction<T>;
export function oneOf<T>(): (keys: KeyList<T>) => MonoTypeOperatorFunction<T>;
export function oneOf(...args: unknown[]): (keys: never) => unknown {
  refuseExtra('oneOf', args.slice(2));
  if (args[0] !== undefined && !isPlainObject(args[0])) checkFunction('oneOf', 'key', args[0]);
  const [key = identity, { many }] = readArguments<OneOfOptions>('oneOf', args, { many: checkBoolean });
  const tagIdsOf = (thing: unknown, index: number): unknown[] => {
    const tags = key(thing) ?? [];
    if (isArrayOrSet(tags)) return Array.from(tags, valueId);
    throw badThing('oneOf', 'an array or a Set, since many is true,', index, tags);
  };
  return (keys: unknown) => {
    if (!isArrayOrSet(keys)) throw badArgument('oneOf', 'the keys', 'an array or a Set', keys);
    const ids = new Set(Array.from(keys, valueId));
    if (!many) return keepIndexed((thing) => ids.has(valueId(key(thing))), keysLookup(key, ids));
    const hasAny = (thing: unknown, index: number): boolean => tagIdsOf(thing, index).some((id) => ids.has(id));
    return keepIndexed(hasAny, tagsLookup(key, tagIdsOf, ids));
  };
}

function isArrayOrSet(value: unknown): value is KeyList<unknown> {
  return Array.isArray(value) || tagOf(value) === 'Set';
}
