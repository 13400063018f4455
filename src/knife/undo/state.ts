// What an `UndoSubject` keeps beside its value.

/** A value that `undo` or `redo` would go to, with the label of the change on the way there. */
export interface Destination<T> {
  readonly value: T;
  readonly label: string | undefined;
}

/** What a batch has done so far. It enters the history when the batch is over, and is dropped if that throws. */
export interface Draft<T> {
  value: T;
  label?: string;
  /** Its calls of `complete`, `error` and `unsubscribe`. */
  readonly ends: (() => void)[];
}

/** The latest change, while `coalesce` may still join values to it, with all that is needed to leave no trace of it. */
export interface ValueRun<T> {
  /** The value before the change. */
  readonly start: T;
  /** What could be redone before it. */
  readonly future: Destination<T>[];
  /** The oldest change, if it had to go to make room for this one. */
  readonly forgotten: Destination<T> | undefined;
  /** A value that comes before this time joins it. */
  until: number;
}
