import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { ValueMap } from '../../algorithms/value-map.js';
import { NO_ROWS, type Row, type Rows } from './values.js';

// An index is asked about whichever rows are the present ones, and catches up on how those differ from the last that
// it saw. So it need not hear of rewinds, failed batches or restores.

/** Finds a row by its key. */
export class KeyIndex {
  readonly #byKey = new ValueMap<unknown, Row>();
  #indexed = NO_ROWS;

  find(rows: Rows, key: unknown): Row | undefined {
    return this.#of(rows).get(key);
  }

  countKeys(rows: Rows): number {
    return this.#of(rows).size;
  }

  #of(rows: Rows): ValueMap<unknown, Row> {
    const { removed, added } = rows.changesSince(this.#indexed);
    for (const row of removed) this.#byKey.delete(row.key);
    for (const row of added) this.#byKey.set(row.key, row);
    this.#indexed = rows;
    return this.#byKey;
  }
}

function oldestFirst(a: Row, b: Row): number {
  return (a.time as number) - (b.time as number) || a.place - b.place;
}

/** Lists rows by their time, which their places need not follow. */
export class TimeIndex {
  #byTime = SortedList.of(oldestFirst);
  #indexed = NO_ROWS;

  oldestFirst(rows: Rows): Rows {
    if (rows === this.#indexed) return this.#byTime;
    const { removed, added } = rows.changesSince(this.#indexed);
    this.#indexed = rows;
    return (this.#byTime = this.#byTime.patchUnsorted([...removed], [...added]));
  }
}
