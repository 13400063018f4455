import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import type { List } from '../../views/list.js';
import { Memo, type Buffered, type QueryRow } from '../../views/query.js';

/** A buffered value. A new one gets a place after the last, and a replacement gets the place of what it replaces. */
export interface Row extends QueryRow {
  readonly key?: unknown;
  /** When its age began, by the buffer's clock. It alone can change, when an equal value renews it. See `birthOf`. */
  time?: number;
  /** Whether a patch made it, where the app's `equals` may not see what a patch changes. Ask the row's origin. */
  readonly isPatched?: true;
  /** For a row that has moved: the row as it came. */
  readonly origin?: Row;
}

/** When a row's age began. One that has moved shares that with its origin, so that a renewal holds in every state. */
export function birthOf(row: Pick<Row, 'time' | 'origin'>): number | undefined {
  return (row.origin ?? row).time;
}

export function isPatched(row: Row): boolean {
  return (row.origin ?? row).isPatched === true;
}

export type Rows = SortedList<Row>;

export const byPlace = (a: Pick<Row, 'place'>, b: Pick<Row, 'place'>): number => a.place - b.place;

export const NO_ROWS: Rows = /* @__PURE__ */ SortedList.of<Row>();

let revisions = 0;

/** What a buffer holds at one moment. It never changes. */
export class Values implements Buffered {
  /** Rows may be given as a function, since most that are kept for `undo` are never looked at. */
  #rows: Rows | (() => Rows);
  #plain: List | undefined;
  #memo: Memo | undefined;

  constructor(
    rows: Rows | (() => Rows) = NO_ROWS,
    /** New with each value or deletion, but not with expiry, which is no change. */
    readonly revision = revisions++,
    /** For a derived subject whose callback has thrown: what reading these values throws. */
    readonly failure?: { readonly error: unknown },
  ) {
    this.#rows = rows;
  }

  /** Values with no key and no time. They get rows only when something needs those, which reading them does not. */
  static plain(things: List): Values {
    const values = new Values(() => SortedList.of(things.slice(0, Infinity).map((thing, place) => ({ thing, place }))));
    values.#plain = things;
    return values;
  }

  get plain(): List | undefined {
    return this.#plain;
  }

  get rows(): Rows {
    if (typeof this.#rows === 'function') {
      this.#rows = this.#rows();
      this.#plain = undefined;
    }
    return this.#rows;
  }

  /** These values, unless they cannot be read. */
  readable(): this {
    if (this.failure) throw this.failure.error;
    return this;
  }

  /** What steps have made of these values. It is kept here so that it lasts exactly as long as they do. */
  get memo(): Memo {
    return (this.#memo ??= new Memo());
  }
}
