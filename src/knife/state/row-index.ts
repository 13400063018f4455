import type { IdMap } from '../../algorithms/id-map.js';
import { Heap, type HeapEntry } from '../../algorithms/statistics/heap.js';
import { valueId } from '../../algorithms/value-map.js';
import { birthOf, byPlace, NO_ROWS, type Row, type Rows, type Values } from './values.js';

// An index is asked about whichever rows are the present ones, and catches up on how those differ from the last that
// it saw. So it need not hear of rewinds, failed batches or restores.

/** Rows by the ids of their keys. */
export type RowsById = Pick<IdMap<Row>, 'get' | 'set' | 'delete' | 'size'>;

/** Finds a row by the id of its key, as `valueId` gives it. */
export class KeyIndex {
  /** It can start from a map that is known to be right for some rows. */
  constructor(
    private indexed = NO_ROWS,
    private readonly byId: RowsById = new Map<unknown, Row>(),
  ) {}

  /** Catches up now if it holds any rows, so that it holds none that have left. */
  follow(values: Values): void {
    if (this.indexed.size > 0) this.of(values.rows);
  }

  of(rows: Rows): Pick<RowsById, 'get' | 'size'> {
    const { byId } = this;
    const { removed, added } = rows.changesSince(this.indexed);
    this.indexed = rows;
    // Setting first spares a replaced key its deletion, which is the slow operation of a `Map`.
    for (const row of added) byId.set(valueId(row.key), row);
    for (const row of removed) {
      const id = valueId(row.key);
      if (byId.get(id) === row) byId.delete(id);
    }
    return byId;
  }
}

interface TimedRow extends HeapEntry {
  readonly row: Row;
}

/** Finds the oldest rows, which their places need not tell. */
export class TimeIndex {
  readonly #heap = new Heap<TimedRow>();
  readonly #entries = new Map<Row, TimedRow>();
  #indexed = NO_ROWS;

  oldest(rows: Rows): Row | undefined {
    const { removed, added } = rows.changesSince(this.#indexed);
    this.#indexed = rows;
    for (const row of removed) this.#delete(row);
    for (const row of added) {
      const entry: TimedRow = { row, key: birthOf(row) as number, heap: undefined, place: 0 };
      this.#entries.set(row, entry);
      this.#heap.insert(entry);
    }
    return this.#top();
  }

  /** The rows less the oldest ones, for as long as those pass the test. */
  dropWhile(rows: Rows, isTooOld: (row: Row) => boolean): Rows {
    const dropped: Row[] = [];
    for (let row = this.oldest(rows); row && isTooOld(row); row = this.#top()) {
      this.#delete(row);
      dropped.push(row);
    }
    return (this.#indexed = rows.patch(dropped.sort(byPlace), []));
  }

  /** A row whose age was renewed is found out only when it comes to the top. */
  #top(): Row | undefined {
    const heap = this.#heap;
    while (heap.size > 0 && heap.top.key !== birthOf(heap.top.row)) {
      heap.rekey(heap.top, birthOf(heap.top.row) as number);
    }
    return heap.size > 0 ? heap.top.row : undefined;
  }

  #delete(row: Row): void {
    this.#heap.remove(this.#entries.get(row) as TimedRow);
    this.#entries.delete(row);
  }
}
