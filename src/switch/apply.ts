import { entriesOf, isIterable, isMap } from '../algorithms/kinds.js';
import { badArgument } from '../core/errors.js';
import { isBlock, type Resolve, type Resolver } from './block.js';

/**
 * A block's results for the items of an iterable.
 *
 * @example
 * apply(binarySwitch((n: number) => n > 1, 'big', 'small'), [1, 2]); // → ['small', 'big']
 */
export function apply<T, R>(block: Resolver<T, R>, items: Iterable<NoInfer<T>>): R[] {
  const resolve = resolverOf('apply', block);
  if (!isIterable(items)) throw badArgument('apply', 'items', 'an iterable', items);
  return Array.from(items, (item) => resolve(item) as R);
}

/**
 * A new `Map` or plain object with a block's results as its keys. Where two keys give one result, the later value
 * stays. A plain object's keys reach the block as strings.
 *
 * @example
 * applyKeys(switchBlock<string>().case('a', 'alpha').default((key) => key), { a: 1, b: 2 }); // → { alpha: 1, b: 2 }
 */
export function applyKeys<K, V, R>(block: Resolver<K, R>, dict: ReadonlyMap<NoInfer<K>, V>): Map<R, V>;
export function applyKeys<Dict extends object, R>(
  block: Resolver<`${Exclude<keyof Dict, symbol>}`, R>,
  dict: Dict,
): Partial<
  Record<R extends PropertyKey ? R : R extends boolean | bigint | null | undefined ? `${R}` : string, Dict[keyof Dict]>
>;
export function applyKeys(block: unknown, dict: unknown): unknown {
  const resolve = resolverOf('applyKeys', block);
  return rebuild('applyKeys', dict, ([key, value]) => [resolve(key), value]);
}

/**
 * A new `Map` or plain object with a block's results as its values.
 *
 * @example
 * applyValues(binarySwitch((n: number) => n > 1, 'big', 'small'), { a: 1, b: 2 }); // → { a: 'small', b: 'big' }
 */
export function applyValues<K, V, R>(block: Resolver<V, R>, dict: ReadonlyMap<K, NoInfer<V>>): Map<K, R>;
export function applyValues<Dict extends object, R>(
  block: Resolver<Dict[keyof Dict], R>,
  dict: Dict,
): { -readonly [Name in keyof Dict]: R };
export function applyValues(block: unknown, dict: unknown): unknown {
  const resolve = resolverOf('applyValues', block);
  return rebuild('applyValues', dict, ([key, value]) => [key, resolve(value)]);
}

function resolverOf(operator: string, block: unknown): Resolve {
  if (isBlock(block)) return block.resolve;
  throw badArgument(operator, 'block', 'a switch block', block);
}

type DictEntry = [unknown, unknown];

function rebuild(operator: string, dict: unknown, change: (entry: DictEntry) => DictEntry): unknown {
  const entries = entriesOf(dict);
  if (!entries) throw badArgument(operator, 'dict', 'a Map or a plain object', dict);
  const changed = Array.from(entries, change);
  return isMap(dict) ? new Map(changed) : Object.fromEntries(changed);
}
