import { originOf } from '../../views/query.js';
import type { Row } from './values.js';

/**
 * Makes the places of rows rise, and moves as few rows as it can: the others stay the same objects, so history shares
 * them. A moved row gets a fraction between its neighbours. `placeAtEnd` gives ever greater places past all in use.
 */
export function withRisingPlaces(rows: Row[], placeAtEnd: () => number): Row[] {
  if (isRising(rows)) return rows;
  const placed: Row[] = [];
  for (const staying of longestRising(rows)) {
    const count = staying - placed.length;
    const next = rows[staying].place;
    const previous = placed.at(-1)?.place ?? next - count - 1;
    const gap = (next - previous) / (count + 1);
    for (let n = 1; n <= count; n++) placed.push(moved(rows[placed.length], previous + n * gap));
    placed.push(rows[staying]);
  }
  while (placed.length < rows.length) placed.push(moved(rows[placed.length], placeAtEnd()));
  // A gap that has been split some fifty times has no fraction left.
  return isRising(placed) ? placed : rows.map((row) => moved(row, placeAtEnd()));
}

export function moved(row: Row, place: number): Row {
  return { thing: row.thing, place, key: row.key, time: undefined, origin: originOf(row) };
}

function isRising(rows: readonly Row[]): boolean {
  return rows.every((row, index) => index === 0 || rows[index - 1].place < row.place);
}

/** The indices of a longest run of rows, not all adjacent, whose places rise. By patience sorting, in O(n log n). */
function longestRising(rows: readonly Row[]): number[] {
  /** For each length, the index that ends a run of that length at the least place. */
  const ends: number[] = [];
  const previous = new Int32Array(rows.length);
  rows.forEach(({ place }, index) => {
    let length = 0;
    for (let high = ends.length; length < high;) {
      const middle = (length + high) >> 1;
      if (rows[ends[middle]].place < place) length = middle + 1;
      else high = middle;
    }
    previous[index] = length > 0 ? ends[length - 1] : -1;
    ends[length] = index;
  });
  const run: number[] = [];
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) run.push(index);
  return run.reverse();
}
