import { deepCopy } from './deep-copy.js';
import { isObject, isPlainObject, tagOf } from './kinds.js';

/** Which objects count by what they hold. Any other counts by identity. */
type ByValue = (value: unknown) => boolean;

const inKeys: ByValue = (value) => Array.isArray(value) || (isObject(value) && tagOf(value) === 'Date');
const inData: ByValue = (value) => inKeys(value) || isPlainObject(value);

/** Equality that looks into arrays and dates. */
export function sameKey(a: unknown, b: unknown): boolean {
  return same(a, b, inKeys);
}

/** Equality that looks into arrays, dates and plain objects. */
export function sameData(a: unknown, b: unknown): boolean {
  return same(a, b, inData);
}

/** The same key, safe from later changes to the one given. */
export function keepKey(key: unknown): unknown {
  if (!inKeys(key)) return key;
  return Array.isArray(key) && !key.some(isObject) ? key.slice() : deepCopy(key, undefined, inKeys);
}

/** The same data, safe from later changes to that given. */
export function keepData<T>(data: T): T {
  return deepCopy(data, undefined, inData);
}

/** With a list of its own rather than recursion, so that any depth will do, and cycles too. */
function same(first: unknown, second: unknown, byValue: ByValue): boolean {
  const pairs = [[first, second] as Record<string, unknown>[]];
  const met = new Map<unknown, Set<unknown>>();
  for (const [a, b] of pairs) {
    if (a === b || Object.is(a, b) || met.get(a)?.has(b)) continue;
    if (!byValue(a) || !byValue(b) || tagOf(a) !== tagOf(b)) return false;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    if (tagOf(a) === 'Date' && !Object.is(Number(a), Number(b))) return false;
    if (Array.isArray(a) && a.length !== b.length) return false;
    const names = Object.keys(a);
    if (names.length !== Object.keys(b).length || !names.every((name) => Object.hasOwn(b, name))) return false;
    for (const name of names) pairs.push([a[name], b[name]] as Record<string, unknown>[]);
  }
  return true;
}
