/**
 * The newest format. Format 2 adds labels, encoded values and moves to format 1, and format 3 adds places that are not
 * whole. The oldest that holds everything is the one written.
 */
export const FORMAT = 3;

/** Saved places are below this, which leaves room to count on from them. */
export const PLACE_LIMIT = 2 ** 52;

/** A subject as plain data. Lists refer to one another by index, so that nothing stands in it twice. */
export interface SavedSubject<T = unknown> {
  readonly format: number;
  readonly rewind: 'all' | 'steps';
  /** Every value of any state. Absent, with `buffers`, if saved with `values: false`. */
  readonly rows?: readonly SavedRow<T>[];
  /** Format 2: the further places of values that states have in different orders. Their indices follow those of `rows`. */
  readonly moves?: readonly SavedMove[];
  /** Each content that the buffer has had. Under `'steps'` there is one. */
  readonly buffers?: readonly SavedBuffer[];
  /** Every value that a control has in any state. */
  readonly settings: readonly SavedSetting[];
  /** From the furthest that `undo` reaches to the furthest that `redo` does. */
  readonly states: readonly SavedState[];
  /** An index of `states`. */
  readonly present: number;
  readonly baseline: SavedState;
  /** Reading the things threw when this was saved, so that is no sign of damage. */
  readonly failing?: true;
}

export interface SavedRow<T> {
  readonly value: T;
  /** Rows stand in the order of their places. */
  readonly place: number;
  /** Under `windowTime`: when its age began, by the scheduler's clock. */
  readonly time?: number;
  /** Format 3: a patch made it, and the subject has a function for `equals`. */
  readonly patched?: true;
}

/** A row in another place. It has that row's value, and shares its age. */
export interface SavedMove {
  /** An index of `rows`. */
  readonly row: number;
  readonly place: number;
}

/** An earlier buffer, or else an empty one, less some rows and with others. */
export interface SavedBuffer {
  readonly from?: number;
  readonly remove: readonly number[];
  readonly add: readonly number[];
}

export interface SavedSetting {
  readonly name: string;
  readonly value: unknown;
  /** Format 2: the value has what JSON lacks, written as `{ $: type, value }`. */
  readonly encoded?: true;
}

export interface SavedState {
  /** Under `'all'` alone. */
  readonly buffer?: number;
  readonly settings: readonly number[];
  /** Format 2: the label of the change that leads to this state from the one before. */
  readonly label?: string;
}

export interface SaveOptions {
  /** `false` leaves the values out, and restoring then keeps the present ones. Under `rewind: 'steps'` only. */
  readonly values?: boolean;
}
