import { tagOf } from './kinds.js';

/**
 * A deep copy that keeps classes, cycles and shared references, at any depth. Functions, and platform objects that
 * show none of their state (a `Promise`, a `URL`), are shared. Calls that share `copies` copy each object once.
 * Objects that do not pass `wanted` are shared too, and with `wanted` so are a set's members and a map's keys.
 *
 * `structuredClone` would drop classes and refuse functions; the usual libraries recurse.
 */
export function deepCopy<T>(root: T, copies = new WeakMap<object, object>(), wanted?: (value: object) => boolean): T {
  const unfilled: [original: object, copy: object][] = [];
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || wanted?.(value) === false) return value;
    if (!copies.has(value)) {
      const copy = shellOf(value);
      copies.set(value, copy);
      if (copy === value) return value;
      Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
      if (!ArrayBuffer.isView(value)) unfilled.push([value, copy]);
    }
    return copies.get(value);
  };
  const result = copyOf(root) as T;
  for (const [original, copy] of unfilled) fill(original, copy, copyOf, wanted ? (key) => key : copyOf);
  return result;
}

/** An object of the same built-in kind, with whatever state it has beside its members. */
function shellOf(value: object): object {
  if (Array.isArray(value)) return new Array<unknown>(value.length);
  if (tagOf(value) === 'DataView') {
    const { buffer, byteOffset, byteLength } = value as DataView;
    return new DataView(buffer.slice(0), byteOffset, byteLength);
  }
  // Not `value.slice`: a Node `Buffer` has its own, which shares memory.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  const tag = tagOf(value);
  if (tag === 'Map') return new Map();
  if (tag === 'Set') return new Set();
  if (tag === 'Date') return new Date(value as Date);
  if (tag === 'RegExp') return new RegExp(value as RegExp);
  if (tag === 'Error') return new Error();
  if (tag === 'ArrayBuffer') return (value as ArrayBuffer).slice(0);
  const opaque = tag === 'String' || (tag !== 'Object' && Object.keys(value).length === 0);
  return opaque ? value : (Object.create(Object.getPrototypeOf(value) as object | null) as object);
}

type CopyOf = (value: unknown) => unknown;

function fill(original: object, copy: object, copyOf: CopyOf, copyOfKey: CopyOf): void {
  const tag = tagOf(original);
  if (tag === 'Map' || tag === 'Set') {
    // The built-in methods, since a subclass's own may need fields that are not copied yet.
    for (const [key, value] of (original as Map<unknown, unknown>).entries()) {
      if (tag === 'Map') Map.prototype.set.call(copy, copyOfKey(key), copyOf(value));
      else Set.prototype.add.call(copy, copyOfKey(key));
    }
  }
  for (const key of Reflect.ownKeys(original)) {
    const value = copyOf((original as Record<PropertyKey, unknown>)[key]);
    // A date of a test's fake clock comes with a read-only `constructor` of its own, and so does its shell.
    if (Object.hasOwn(copy, key) && Object.is((copy as Record<PropertyKey, unknown>)[key], value)) continue;
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, key);
    // What the shell has already, such as an array's length, can be assigned but not redefined.
    if (Object.hasOwn(copy, key) || (enumerable && !(key in copy))) (copy as Record<PropertyKey, unknown>)[key] = value;
    else Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
  }
}
