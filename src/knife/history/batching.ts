import { isSameState } from './comparison.js';
import { amend, beginGesture, cancel, close, endRun, record, type History, type Undoable } from './history.js';

/** What is known of a batch beside the history that it has led to. */
export interface BatchSummary extends Omit<Undoable, 'state'> {
  /** Whether it has cancelled the gesture that was open before it. */
  readonly hasCancelled: boolean;
}

/** Makes all that lies between two histories one change, or a part of one gesture. It says whether it is any. */
export function squash(
  before: History,
  after: History,
  { label, run, hasCancelled }: BatchSummary,
): { history: History; isChange: boolean } {
  const gesture = after.open?.gesture;
  let history = hasCancelled ? cancel(before) : before;
  if (gesture && gesture !== before.open?.gesture) history = beginGesture(history, gesture, label ?? after.open?.label);

  const changed = recordIfDifferent(history, { state: after.present, label, run });
  const isChange = changed.past !== history.past || changed.open !== history.open;
  history = changed;
  if (history.open?.gesture && !gesture) history = close(history);
  if (!isChange && after.open?.run !== before.open?.run) history = endRun(history);
  return {
    history: history.baseline === after.baseline ? history : { ...history, baseline: after.baseline },
    isChange,
  };
}

/** As `record`, but only if there is something to take back. */
export function recordIfDifferent(history: History, change: Undoable): History {
  const { buffer, present } = history;
  const { state } = change;
  if (state.isUnchangedFrom(present)) return history;
  if (!buffer.rules.rewindsValues)
    return state.recipe.equals(present.recipe) ? amend(history, state) : record(history, change);
  // Without `equals`, whatever a batch emits is a change, as it is outside one.
  const young = present.withValues(buffer.ages.expire(present.values));
  if (!buffer.rules.equals || !isSameState(buffer, young, state)) return record(history, change);
  // The old rows stay, as they do when an equal value is emitted.
  buffer.ages.renewAll(present.values, state.values);
  return history;
}
