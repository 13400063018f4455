import { isDate } from './kinds.js';

/** Names an element that has no value but its identity: an object, a function or a symbol. */
export type Identify = (element: object | symbol) => number;

/** Whether a key is one that can be compared by value, though `Map` would not. */
export function isCompound(key: unknown): key is readonly unknown[] | Date {
  return typeof key === 'object' && (Array.isArray(key) || isDate(key));
}

/**
 * A text that two keys share only if they are equal: arrays and dates by value, at any depth, and all else by
 * SameValueZero. `approxDistinct` hashes it, so it is part of the format of partials.
 */
export function fingerprint(key: unknown, identify: Identify): string {
  if (!Array.isArray(key)) return printElement(key, identify);
  let outer: { array: unknown[]; at: number }[] | undefined;
  let open: Set<unknown> | undefined;
  let array: unknown[] = key;
  let at = 0;
  let text = '[';
  for (;;) {
    if (at === array.length) {
      text += ']';
      const resumed = outer?.pop();
      if (!resumed) return text;
      open?.delete(array);
      ({ array, at } = resumed);
      continue;
    }
    const element = array[at++];
    if (!Array.isArray(element)) {
      text += printElement(element, identify);
      continue;
    }
    if ((open ??= new Set()).has(element)) throw new TypeError('a key that contains itself has no value to compare');
    open.add(element);
    (outer ??= []).push({ array, at });
    array = element;
    at = 0;
    text += '[';
  }
}

function printElement(element: unknown, identify: Identify): string {
  if (typeof element === 'string') return `s${element.length}:${element}`;
  if (typeof element === 'number') return `n${element},`;
  if (typeof element === 'bigint') return `b${element},`;
  if (typeof element === 'boolean' || element === null || element === undefined) return `${element},`;
  return isDate(element) ? `d${element.getTime()},` : `#${identify(element)},`;
}
