// The two ways to make many changes one: a batch is shown when it is over, and a gesture as it goes.
import { isPlainObject } from '../algorithms/kinds.js';
import { checkBoolean, checkString, readOptions } from '../core/arguments.js';

export interface BatchOptions {
  /** Names the change, for `undoLabel` and `redoLabel`. In a gesture or a nested batch, the outermost label wins. */
  readonly label?: string;
  /**
   * `false` makes it an outside change, such as a collaborator's edit. What it emits, deletes or sets holds in every
   * state, so no rewind takes it back, it keeps what can be redone, and it makes nothing dirty. A change of which
   * nothing is then left to take back leaves the history. An echo erases nothing, but a `delete` holds even if its key
   * is absent now. Under `rewind: 'all'` its values need `key`, each takes the place that its key has now or else the
   * last, and `replaceAll` sets no order. A step or a rewind inside it is a `TypeError`, and so is an outside batch
   * inside an ordinary one.
   */
  readonly undoable?: boolean;
  /**
   * Joins the change before it, if that was such a batch with the same label, less than the subject's `coalesce` ms
   * earlier. So the keystrokes of one word can be one change that has a name.
   */
  readonly coalesce?: boolean;
}

/** Changes that are shown one by one, and undone as one. Once it has ended, both methods do nothing. */
export interface Gesture {
  /** Makes its changes one change in the history, or none if it ends where it began. */
  end(): void;
  /** Takes its changes back, and leaves no trace: what could be redone before it can be again. */
  cancel(): void;
}

/** `forEach` passes an index, which is ignored. An instance, such as a command, may have other fields too. */
export function readBatchOptions(given: unknown): BatchOptions {
  if (typeof given !== 'object' || given === null) return {};
  const { label, undoable, coalesce } = given as BatchOptions;
  const options = isPlainObject(given) ? given : { label, undoable, coalesce };
  return readOptions<BatchOptions>('batch', options, {
    label: checkString,
    undoable: checkBoolean,
    coalesce: checkBoolean,
  });
}
