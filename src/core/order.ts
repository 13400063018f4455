import { isDate } from '../algorithms/kinds.js';
import { badThing, describe } from './errors.js';

export type Compare = (a: unknown, b: unknown) => number;

/** `null`, `undefined`, NaN or an invalid date: a key with no place in the order. */
export function isMissing(key: unknown): boolean {
  return key == null || key !== key || (isDate(key) && Number.isNaN(key.getTime()));
}

export const ORDERED_KINDS = 'a number, string, boolean, date or array to order by';

/** Keys of one kind can be compared. */
export function kindOf(key: unknown): string | undefined {
  if (typeof key === 'number' || typeof key === 'bigint') return 'a number';
  if (typeof key === 'string') return 'a string';
  if (typeof key === 'boolean') return 'a boolean';
  if (isDate(key)) return 'a date';
  return Array.isArray(key) ? 'an array' : undefined;
}

/**
 * Checks that the keys of one stream are all of one kind, and gives each in the form that `compareKeys` takes.
 * Checking on arrival is what lets the error name a position.
 */
export function keyReader(operator: string): (key: unknown, index: number) => unknown {
  let expected: string | undefined;
  return (key, index) => {
    const kind = kindOf(key);
    expected ??= kind;
    if (kind === undefined || kind !== expected) {
      throw badThing(operator, expected ?? ORDERED_KINDS, index, key);
    }
    return comparable(key);
  };
}

/** A key in the form that `compareKeys` takes. */
export function comparable(key: unknown): unknown {
  return isDate(key) ? key.getTime() : key;
}

/** Negative if `a` comes first. The keys are from `keyReader`; `index` is where `b` stood in the stream. */
export function compareKeys(operator: string, a: unknown, b: unknown, index: number): number {
  return typeof a === 'object' ? compareArrays(operator, a as unknown[], b as unknown[], index) : compareScalars(a, b);
}

function compareScalars(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/**
 * Element by element, missing elements last. `collate` orders two elements of which one is a string. Nested arrays go
 * on a stack of our own, so any depth will do.
 */
export function compareArrays(operator: string, a: unknown[], b: unknown[], index: number, collate?: Compare): number {
  let outer: [unknown[], unknown[], number][] | undefined;
  let open: Set<unknown> | undefined;
  for (let at = 0; ;) {
    if (at === a.length || at === b.length) {
      const resumed = outer?.pop();
      if (a.length !== b.length || !resumed) return a.length - b.length;
      open?.delete(a);
      [a, b, at] = resumed;
      continue;
    }
    const x = a[at];
    const y = b[at++];
    if (x === y) continue;
    if (Array.isArray(x) && Array.isArray(y)) {
      if ((open ??= new Set()).has(x)) throw badThing(operator, 'a key with no cycle', index, b);
      open.add(x);
      (outer ??= []).push([a, b, at]);
      [a, b, at] = [x, y, 0];
      continue;
    }
    const order = compareElements(operator, x, y, index, collate);
    if (order !== 0) return order;
  }
}

function compareElements(operator: string, x: unknown, y: unknown, index: number, collate?: Compare): number {
  if (isMissing(x) || isMissing(y)) return Number(isMissing(x)) - Number(isMissing(y));
  if (collate && (typeof x === 'string' || typeof y === 'string')) return collate(x, y);
  const kind = kindOf(x);
  if (kind !== undefined && kind === kindOf(y)) return compareScalars(x, y);
  throw badThing(operator, `an element that can be ordered against ${describe(x)}`, index, y);
}
