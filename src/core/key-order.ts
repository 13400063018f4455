import { identity } from 'rxjs';
import { tagOf } from '../algorithms/kinds.js';
import { badArgument, badThing } from './errors.js';
import { compareArrays, compareKeys, isMissing, keyReader, type Compare } from './order.js';

/** How a sort orders the keys that are not missing. The operator and its view share it. */
export interface KeyOrder {
  /** Who decides: the library's own rules, a collator, or the app's comparer. */
  readonly by: 'rules' | 'collator' | 'comparer';
  /** 1, or -1 where the whole order is reversed. */
  readonly sign: number;
  /** Makes the check for the keys of one stream. It gives each key in the form that `compare` takes. */
  readonly reader: () => (key: unknown, index: number) => unknown;
  /** Negative if `a` comes first. `index` is where `b` stood in the stream, for errors. */
  readonly compare: (a: unknown, b: unknown, index: number) => number;
}

export function naturalOrder(operator: string, sign = 1): KeyOrder {
  return {
    by: 'rules',
    sign,
    reader: () => keyReader(operator),
    compare: (a, b, index) => sign * compareKeys(operator, a, b, index),
  };
}

/** The order that the options `reverse` and `compare` ask for. */
export function keyOrder(operator: string, reverse: boolean | readonly boolean[] = false, given?: unknown): KeyOrder {
  const compare = comparerOf(given);
  const isCollator = tagOf(given) === 'Intl.Collator';
  if (typeof reverse !== 'boolean') {
    if (compare && !isCollator)
      throw new TypeError(`${operator}: reverse cannot be an array, since compare orders whole keys`);
    return columnOrder(operator, [...reverse], compare);
  }
  const sign = reverse ? -1 : 1;
  if (!compare) return naturalOrder(operator, sign);
  return {
    by: isCollator ? 'collator' : 'comparer',
    sign,
    reader: () => identity,
    compare: (a, b, index) => {
      const hasColumns = isCollator && Array.isArray(a) && Array.isArray(b);
      return sign * (hasColumns ? compareArrays(operator, a, b, index, compare) : checked(operator, compare(a, b)));
    },
  };
}

/** A collator's `compare` is bound already. */
export function comparerOf(given: unknown): Compare | undefined {
  return (given as { compare?: Compare } | undefined)?.compare ?? (given as Compare | undefined);
}

/** Keys are arrays, and each column has a direction of its own. */
function columnOrder(operator: string, reverse: readonly boolean[], collate: Compare | undefined): KeyOrder {
  const readKey = (key: unknown, index: number): unknown => {
    if (Array.isArray(key)) return key;
    throw badThing(operator, 'an array key, since reverse is an array,', index, key);
  };
  const compare = (a: unknown[], b: unknown[], index: number): number => {
    const shared = Math.min(a.length, b.length);
    for (let column = 0; column < shared; column++) {
      const order = compareArrays(operator, [a[column]], [b[column]], index, collate);
      if (order === 0) continue;
      return reverse[column] && !isMissing(a[column]) && !isMissing(b[column]) ? -order : order;
    }
    return reverse[shared] ? b.length - a.length : a.length - b.length;
  };
  return {
    by: collate ? 'collator' : 'rules',
    sign: 1,
    reader: () => readKey,
    compare: compare as KeyOrder['compare'],
  };
}

/** A comparer that gives a boolean would sort wrongly without a word. */
function checked(operator: string, order: unknown): number {
  if (typeof order === 'number') return order;
  throw badArgument(operator, 'the result of compare', 'a number', order);
}
