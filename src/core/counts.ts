import { withIterator } from './things.js';

/** The result of `count`. It also iterates, as `[least, most, overall]`. */
export interface Counts<K> extends Iterable<K | undefined | [K, number][]> {
  /** The last key of `overall`. */
  readonly least: K | undefined;
  /** The first key of `overall`. */
  readonly most: K | undefined;
  /** Each key with its count: commonest first, ties in first-seen order. */
  readonly overall: [key: K, count: number][];
}

/** The result of `count`, from pairs in first-seen order. It sorts and keeps the array. */
export function rankCounts<K>(overall: [K, number][]): Counts<K> {
  overall.sort((a, b) => b[1] - a[1]);
  return withIterator({ least: overall.at(-1)?.[0], most: overall.at(0)?.[0], overall });
}
