// What an `UndoSubject` keeps beside its value.

/** One value of the history. That is a linked list, since dropping the first of a long array would move all the rest. */
export interface HistoryNode<T> {
  value: T;
  /** The label of the change that led to it. */
  readonly label?: string | undefined;
  /** How many changes lie between the starting value and this one. */
  readonly index: number;
  earlier?: HistoryNode<T> | undefined;
  later?: HistoryNode<T> | undefined;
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
  /** The present before the change. */
  readonly start: HistoryNode<T>;
  /** What could be redone before it. */
  readonly later: HistoryNode<T> | undefined;
  /** The oldest value before it, which may have gone to make room. */
  readonly oldest: HistoryNode<T>;
  /** A value that comes before this time joins it. */
  until: number;
}
