import { deepCopy } from './deep-copy.js';
import { isObject, isPlainObject, tagOf } from './kinds.js';

/** Which objects count by what they hold. Any other counts by identity. */
type ByValue = (value: unknown) => boolean;

const inKeys: ByValue = (value) => Array.isArray(value) || (isObject(value) && tagOf(value) === 'Date');
const inData: ByValue = (value) => inKeys(value) || isPlainObject(value) || isCollection(value);

/** A `Set` or a `Map` of any realm, but not of a subclass, which may have state that cannot be seen. */
export function isCollection(value: unknown): value is Set<unknown> | Map<unknown, unknown> {
  return isObject(value) && hasEntries(value) && isPlainObject(Object.getPrototypeOf(value));
}

/** Equality that looks into arrays and dates. */
export function sameKey(a: unknown, b: unknown): boolean {
  return same(a, b, inKeys);
}

/** Equality that looks into arrays, dates, plain objects, sets and maps. Members and keys count by identity, in order. */
export function sameData(a: unknown, b: unknown): boolean {
  return same(a, b, inData);
}

/** Equality that looks into every object, and takes any two functions for the same. */
export function sameStructure(a: unknown, b: unknown): boolean {
  return same(a, b, isObject);
}

/** The same key, safe from later changes to the one given. */
export function keepKey(key: unknown): unknown {
  if (typeof key !== 'object' || !inKeys(key)) return key;
  return Array.isArray(key) && !key.some(isObject) ? key.slice() : deepCopy(key, undefined, inKeys);
}

/** The same data, safe from later changes to that given. */
export function keepData<T>(data: T): T {
  return isObject(data) ? deepCopy(data, undefined, inData) : data;
}

function hasEntries(value: unknown): boolean {
  const tag = tagOf(value);
  return tag === 'Set' || tag === 'Map';
}

function isIdentical(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** With a list of its own rather than recursion, so that any depth will do, and cycles too. */
function same(first: unknown, second: unknown, byValue: ByValue): boolean {
  if (!isObject(first) || !isObject(second)) return isIdentical(first, second);
  const pairs = [[first, second]];
  let met: Map<unknown, Set<unknown>> | undefined;
  /** Says whether two values may still be the same. */
  const compare = (a: unknown, b: unknown): boolean => {
    if (isIdentical(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return false;
    const partners = (met ??= new Map<unknown, Set<unknown>>()).get(a) ?? new Set();
    if (!partners.has(b)) pairs.push([a, b]);
    met.set(a, partners.add(b));
    return true;
  };
  const compareKeys = byValue === isObject ? compare : isIdentical;

  for (const [a, b] of pairs) {
    if (a === b) continue;
    if (!byValue(a) || !byValue(b)) return false;
    if (typeof a === 'function' && typeof b === 'function') continue;
    const tag = tagOf(a);
    if (tag !== tagOf(b)) return false;
    if (tag === 'Date' && !Object.is(Number(a), Number(b))) return false;
    if (Array.isArray(a) && a.length !== b.length) return false;
    if (hasEntries(a)) {
      const [ours, theirs] = [a, b].map((collection) => [
        ...(collection as unknown as Map<unknown, unknown>).entries(),
      ]);
      const isSameEntry = ([key, value]: [unknown, unknown], index: number): boolean =>
        compareKeys(key, theirs[index][0]) && compare(value, theirs[index][1]);
      if (ours.length !== theirs.length || !ours.every(isSameEntry)) return false;
    }
    const names = Object.keys(a);
    if (names.length !== Object.keys(b).length) return false;
    if (!names.every((name) => Object.hasOwn(b, name) && compare(a[name], b[name]))) return false;
  }
  return true;
}
