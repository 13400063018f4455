import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { numbered, type Entry, type Outcome, type Outlook, type Things } from '../../views/things.js';

/** A buffered value. A new one gets the place after the last, and a replacement gets the place of what it replaces. */
export interface Row extends Entry<unknown, number> {
  readonly key?: unknown;
  /** When its age began, by the buffer's clock. */
  readonly time?: number;
}

export type Rows = SortedList<Row>;

export const NO_ROWS: Rows = /* @__PURE__ */ SortedList.of<Row>(/* @__PURE__ */ numbered());

let revisions = 0;

/** What a buffer holds at one moment. It never changes. */
export class Values {
  /** Rows may be given as a function, since most that are kept for `undo` are never looked at. */
  #rows: Rows | (() => Rows);
  #exactOutcome: Outcome | undefined;
  #plainOutcome: Outcome | undefined;

  constructor(
    rows: Rows | (() => Rows) = NO_ROWS,
    /** New with each value or deletion, but not with expiry, which is no change. */
    readonly revision = revisions++,
  ) {
    this.#rows = rows;
  }

  get rows(): Rows {
    if (typeof this.#rows === 'function') this.#rows = this.#rows();
    return this.#rows;
  }

  get things(): Things {
    return this.rows as Things;
  }

  /** The values as the input of steps. It is the same object each time, since steps keep their results with it. */
  asInput(exact: boolean, outlook: Outlook): Outcome {
    const { things } = this;
    if (exact) return (this.#exactOutcome ??= { things, exact, outlook: 'open' });
    return (this.#plainOutcome ??= { things, exact, outlook });
  }
}
