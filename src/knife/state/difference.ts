// The difference between two buffers by key. It is read off the same difference that feeds the views, so it costs only
// the rows that differ.
import { sameKey } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import type { Row, Rows } from './values.js';

/** One key's rows in two buffers. At least one of them is there. */
export interface RowPair {
  readonly before: Row | undefined;
  readonly after: Row | undefined;
}

/** The keys, by id, whose row is not the same object in both buffers. Where rows have no keys, places stand for them. */
export function differenceByKey(before: Rows, after: Rows, isKeyed = true): Map<unknown, RowPair> {
  const { removed, added } = after.changesSince(before);
  const pairs = new Map<unknown, RowPair>();
  for (const row of removed) pairs.set(isKeyed ? valueId(row.key) : row.place, { before: row, after: undefined });
  for (const row of added) {
    const id = isKeyed ? valueId(row.key) : row.place;
    pairs.set(id, { before: pairs.get(id)?.before, after: row });
  }
  return pairs;
}

/** Whether two buffers with the same keys have them in the same order. */
export function sameOrder(a: Rows, b: Rows): boolean {
  // The rows that they share are in one order, so it is enough that each of the others has the same index in both.
  const { added } = b.changesSince(a);
  return added.every((row) => sameKey(row.key, a.at(b.indexOf(row.place))?.key));
}
