// The one test of "the same values": the same keys in the same order, each with a row from the same emission or one
// that `equals` accepts. It depends on nothing but the rows, so a restored subject answers as the saved one does.
// `equals` cannot hide a patch from the history, but it alone says whether the subject is at its baseline.
// Values with no keys are the same only if none has been emitted in between.
import type { Buffer } from '../state/buffer.js';
import { differenceByKey } from '../state/difference.js';
import type { State } from '../state/state.js';
import type { Row, Rows, Values } from '../state/values.js';

/** The rows of one key, which are not the same object in the two lists. */
interface Mismatch {
  readonly kept: Row | undefined;
  readonly present: Row | undefined;
}

/** About how many rows can be scanned in the time that it takes to follow one change. */
const ROWS_SCANNED_PER_CHANGE = 200;

/** For two states that are compared only once. */
export function isSameState(buffer: Buffer, kept: State, present: State): boolean {
  return kept.recipe.equals(present.recipe) && isSameValues(buffer, kept.values, present.values);
}

export function isSameValues(buffer: Buffer, kept: Values, present: Values): boolean {
  return new Comparison(buffer).isSame(kept, present);
}

/**
 * Compares two lists of rows that go on changing. Like an index, it catches up on how each differs from the last that it
 * saw, so an answer costs only the rows that have changed since the one before.
 */
export class Comparison {
  #lists: { readonly kept: Rows; readonly present: Rows } | undefined;
  #known = new Mismatches();
  /** For how many more changes it is worth following the lists, if no question comes. */
  #patience = 0;

  constructor(
    private readonly buffer: Buffer,
    private readonly isForBaseline = false,
  ) {}

  isSame(kept: Values, present: Values): boolean {
    if (kept.revision === present.revision && !this.buffer.rules.isKeyed) return true;
    if (!this.buffer.rules.isKeyed || kept.rows.size !== present.rows.size) return false;
    this.#catchUp(kept.rows, present.rows);
    return this.#known.haveSameValues(this.#isSame) && this.#known.haveSameOrder(kept.rows, present.rows);
  }

  /** Whether the two have the very same rows. */
  areShared({ rows: kept }: Values, { rows: present }: Values): boolean {
    if (kept.size !== present.size || kept.last !== present.last) return false;
    if (!this.buffer.rules.isKeyed) return present.changesSince(kept).added.length === 0;
    this.#catchUp(kept, present);
    return this.#known.byId.size === 0;
  }

  /** Gives the row of `kept` for the id of a key, until either list is asked about again. */
  finder(kept: Values, present: Values): (id: unknown) => Row | undefined {
    this.#catchUp(kept.rows, present.rows);
    const { byId } = this.#known;
    const shared = this.buffer.byId(present.rows);
    return (id) => (byId.has(id) ? byId.get(id)?.kept : shared.get(id));
  }

  /** Lets go of the rows that have left the lists. Once following has cost as much as starting over, it forgets them. */
  follow(kept: Values, present: Values): void {
    if (!this.#lists) return;
    if (this.#patience-- >= 1) this.#moveTo(kept.rows, present.rows);
    else this.#forget();
  }

  readonly #isSame = ({ kept, present }: Mismatch): boolean =>
    this.isForBaseline ? this.buffer.sameValue(kept, present) : this.buffer.isUnchanged(kept, present);

  #catchUp(kept: Rows, present: Rows): void {
    this.#moveTo(kept, present);
    // Starting over costs the mismatches, and a scan of all that the lists do not share.
    this.#patience = this.#known.byId.size + present.size / ROWS_SCANNED_PER_CHANGE;
  }

  #moveTo(kept: Rows, present: Rows): void {
    if (kept === present) return this.#forget();
    const last = this.#lists ?? { kept, present: kept };
    this.#lists = { kept, present };
    this.#known.follow('kept', last.kept, kept);
    this.#known.follow('present', last.present, present);
  }

  #forget(): void {
    if (this.#lists) this.#known = new Mismatches();
    this.#lists = undefined;
  }
}

/** The keys in which two lists differ, and what has been found out about them. */
class Mismatches {
  readonly byId = new Map<unknown, Mismatch>();
  /** Those whose values have yet to be compared, or have been found to differ. */
  readonly #unsettled = new Set<Mismatch>();
  /** One whose values differ. For as long as it lasts, no other need be compared. */
  #differing: Mismatch | undefined;
  /** Those whose rows are in different places. */
  readonly #moved = new Set<Mismatch>();
  /** The verdict on the order, until a row comes, goes or moves. */
  #hasSameOrder: boolean | undefined;

  /** One of the two lists has gone from some rows to others. */
  follow(list: keyof Mismatch, from: Rows, to: Rows): void {
    if (from === to) return;
    for (const [id, { before, after }] of differenceByKey(from, to)) {
      const { kept, present } = this.#take(id) ?? { kept: before, present: before };
      this.#add(id, list === 'kept' ? { kept: after, present } : { kept, present: after });
      if (before?.place !== after?.place) this.#hasSameOrder = undefined;
    }
  }

  haveSameValues(isSame: (mismatch: Mismatch) => boolean): boolean {
    if (this.#differing) return false;
    for (const mismatch of this.#unsettled) {
      if (!isSame(mismatch)) {
        this.#differing = mismatch;
        return false;
      }
      this.#unsettled.delete(mismatch);
    }
    return true;
  }

  /** The rows that have one place in both lists are in one order, so it is enough that each other has one index. */
  haveSameOrder(kept: Rows, present: Rows): boolean {
    if (this.#hasSameOrder !== undefined) return this.#hasSameOrder;
    for (const moved of this.#moved) {
      const isAtOneIndex = kept.indexOf((moved.kept as Row).place) === present.indexOf((moved.present as Row).place);
      if (!isAtOneIndex) return (this.#hasSameOrder = false);
    }
    return (this.#hasSameOrder = true);
  }

  #take(id: unknown): Mismatch | undefined {
    const mismatch = this.byId.get(id);
    if (!mismatch) return undefined;
    this.byId.delete(id);
    this.#unsettled.delete(mismatch);
    this.#moved.delete(mismatch);
    if (mismatch === this.#differing) this.#differing = undefined;
    return mismatch;
  }

  #add(id: unknown, mismatch: Mismatch): void {
    const { kept, present } = mismatch;
    if (kept === present) return;
    this.byId.set(id, mismatch);
    this.#unsettled.add(mismatch);
    if (kept && present && kept.place !== present.place) this.#moved.add(mismatch);
  }
}
