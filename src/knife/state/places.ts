import { originOf } from '../../views/query.js';
import type { Row, Rows } from './values.js';

/**
 * Hands out the places of one subject's rows. A whole place lies beyond every place in any state, so a row from one
 * state fits into any other. Where a row ends up depends on the order of whole places alone, and never on the gaps
 * between them, which a save does not keep.
 */
export class Places {
  constructor(
    private first = -1,
    private next = 0,
  ) {}

  copy(): Places {
    return new Places(this.first, this.next);
  }

  /** A place after all others. */
  after(rows: Rows): number {
    const { last } = rows;
    if (last) this.reserve(last.place);
    return this.next++;
  }

  reserve(place: number): void {
    if (place >= this.next) this.next = Math.floor(place) + 1;
    if (place < this.first + 1) this.first = Math.floor(place) - 1;
  }

  /** Makes the places of rows rise, and moves as few as it can: the others stay the same objects, so states share them. */
  rising(rows: Row[]): Row[] {
    if (isRising(rows)) return rows;
    const placed: Row[] = [];
    for (const staying of longestRising(rows)) {
      const count = staying - placed.length;
      const placeOf = this.#between(placed.at(-1)?.place, rows[staying].place, count);
      for (let n = 1; n <= count; n++) placed.push(moved(rows[placed.length], placeOf(n)));
      placed.push(rows[staying]);
    }
    while (placed.length < rows.length) placed.push(moved(rows[placed.length], this.next++));
    // A gap that has been split some forty times has no fraction left.
    return isRising(placed) ? placed : rows.map((row) => moved(row, this.next++));
  }

  /** Gives the nth of `count` places, from 1. They come right after `previous`, or before all others. */
  #between(previous: number | undefined, following: number, count: number): (n: number) => number {
    if (previous === undefined) {
      const start = (this.first -= count);
      return (n) => start + n;
    }
    const gap = (Math.min(following, Math.floor(previous) + 1) - previous) / (count + 1);
    return (n) => previous + n * gap;
  }
}

export function moved(row: Row, place: number): Row {
  return { thing: row.thing, place, key: row.key, time: undefined, origin: originOf(row) };
}

/** The row itself, if it has that place. */
export function atPlace(row: Row, place: number): Row {
  return row.place === place ? row : moved(row, place);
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
