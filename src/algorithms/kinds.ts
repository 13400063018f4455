/** Anything with properties of its own: an object or a function. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** An object literal of any realm, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === 'function';
}

/** The built-in kind of a value, such as `Object` or `Date`. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A `Date` of any realm. Keys and timestamps are asked this one by one, so the slow test comes last. */
export function isDate(value: unknown): value is Date {
  return isObject(value) && value.getTime !== undefined && (value instanceof Date || tagOf(value) === 'Date');
}

/** A `Map` of any realm. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || (isObject(value) && Symbol.toStringTag in value && tagOf(value) === 'Map');
}

/** The entries of a `Map` or a plain object. */
export function entriesOf(value: unknown): Iterable<[unknown, unknown]> | undefined {
  if (isMap(value)) return value;
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** Whether a value can name a property without being coerced. */
export function isName(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
}

/** An iterable that is used up by its first reader, such as a generator. */
export function isIterator(value: unknown): boolean {
  return isObject(value) && typeof value.next === 'function' && Symbol.iterator in value;
}
