// A subject's history is plain data that never changes. Each function here gives a new history for an old one, so a
// throw needs no rollback, and putting an old history back undoes anything.
import { sameKey } from '../../algorithms/same-data.js';
import type { Buffer } from '../state/buffer.js';
import { State } from '../state/state.js';
import { keep, recall } from './kept-state.js';
import { Mark } from './mark.js';
import { NO_CHANGES, type Label, type Side } from './side.js';

export interface History {
  /** The rules by which its states hold their rows. */
  readonly buffer: Buffer;
  readonly present: State;
  /** The states that `undo` goes back to. */
  readonly past: Side;
  /** The states that `redo` goes on to. */
  readonly future: Side;
  readonly baseline: Mark;
  readonly open: OpenChange | undefined;
}

/** A change that later ones may still join. It is on neither side until it is closed, so cancelling leaves no trace. */
export interface OpenChange {
  /** The state before it. While the change is open, this is the neighbour of both sides. */
  readonly start: Mark;
  readonly label: Label;
  /** What tells one gesture from another. An open change has either this or `run`. */
  readonly gesture?: object;
  readonly run?: CoalescedRun;
}

/** Changes that `coalesce` joins into one. */
export interface CoalescedRun {
  readonly of: 'control' | 'value' | 'batch';
  /** The control's name, the value's key or the batch's label. */
  readonly id: unknown;
  /** When the latest of them came. */
  readonly time: number;
}

/** A change that `undo` can take back. */
export interface Undoable {
  /** The state that it leads to. */
  readonly state: State;
  readonly label?: Label;
  /** With one, it may join the change before it. */
  readonly run?: CoalescedRun | undefined;
}

export type Direction = 'undo' | 'redo';

export function newHistory(buffer: Buffer, present = new State()): History {
  const baseline = Mark.of(buffer, 'baseline', present);
  return { buffer, present, past: NO_CHANGES, future: NO_CHANGES, baseline, open: undefined };
}

/** Decides how a change enters the history: as a part of the gesture, as a part of a coalesced run, or by itself. */
export function record(history: History, { state, label, run }: Undoable): History {
  const { buffer, baseline, open } = history;
  if (open?.gesture) return { ...history, present: state, open: { ...open, label: open.label ?? label } };
  if (run && open?.run && continues(open.run, run, buffer.rules.coalesce)) {
    const joined = { ...history, present: state, open: { ...open, run } };
    return buffer.rules.equals && open.start.isSameAs(state) ? cancel(joined) : joined;
  }
  const { present, past, future } = close(history);
  if (run) {
    const start = Mark.of(buffer, 'start', present);
    return { buffer, present: state, past, future, baseline, open: { start, label, run } };
  }
  const longer = past.push(keep(buffer, present), label, buffer.rules.snapshots);
  return { buffer, present: state, past: longer, future: NO_CHANGES, baseline, open: undefined };
}

/** Goes to a state by no change of its own, as expiry does, and a value under `'steps'`. */
export function amend(history: History, present: State): History {
  const { buffer, past, future, baseline, open } = history;
  return present === history.present ? history : { buffer, present, past, future, baseline, open };
}

export function beginGesture(history: History, gesture: object, label: Label): History {
  const closed = close(history);
  return { ...closed, open: { start: Mark.of(closed.buffer, 'start', closed.present), label, gesture } };
}

/** Makes the open change one change of the past. A gesture that ends where it began is as if cancelled. */
export function close(history: History, limit = history.buffer.rules.snapshots): History {
  const { buffer, present, open } = history;
  if (!open) return history;
  if (open.gesture && isBackAt(open.start, present)) return cancel(history);
  const past = history.past.push(keep(buffer, open.start.recall(present)), open.label, limit);
  return { ...history, past, future: NO_CHANGES, open: undefined };
}

/** Closes a coalesced run, and leaves a gesture open. */
export function endRun(history: History): History {
  return history.open?.run ? close(history) : history;
}

/** Takes the open change back. */
export function cancel(history: History): History {
  const { present, open } = history;
  const start = open?.start.recall(present) ?? present;
  return { ...history, present: start.isUnchangedFrom(present) ? present : start, open: undefined };
}

/** Goes back or forward by `n` changes. With an `n` of 0, by one if there is one. */
export function travel(history: History, direction: Direction, n: number): History {
  const closed = close(history);
  const { buffer } = closed;
  const isBack = direction === 'undo';
  let [ahead, behind] = isBack ? [closed.past, closed.future] : [closed.future, closed.past];
  if (n > ahead.size) {
    throw new RangeError(`${direction}: cannot ${direction} ${n} changes; the history has ${ahead.size}`);
  }
  if (ahead.size === 0) return closed;
  let { present } = closed;
  for (let moves = n || 1; moves > 0; moves--) {
    behind = behind.push(keep(buffer, present), ahead.labels.top, isBack ? Infinity : buffer.rules.snapshots);
    present = recall(buffer, ahead.states.top, present);
    ahead = ahead.pop();
  }
  present = present.withValues(buffer.ages.expire(present.values));
  return { ...closed, present, past: isBack ? ahead : behind, future: isBack ? behind : ahead };
}

export function markBaseline(history: History, state: State): History {
  return { ...history, baseline: Mark.of(history.buffer, 'baseline', state) };
}

export function isAtBaseline({ baseline, present }: History): boolean {
  return baseline.isSameAs(present);
}

/** The state that a side begins beside. */
export function neighbourOfSides({ present, open }: History): State {
  return open?.start.recall(present) ?? present;
}

/** Every state of a side in full, the nearest first. */
export function statesOf(history: History, side: Side): State[] {
  let state = neighbourOfSides(history);
  return side.nearestFirst().map((kept) => (state = recall(history.buffer, kept, state)));
}

/** Values with no keys differ once any has come, but a gesture also ends where it began if all that came have gone. */
function isBackAt(start: Mark, present: State): boolean {
  return start.isSameAs(present) || (start.recipe.equals(present.recipe) && start.sharesRowsWith(present.values));
}

function continues(last: CoalescedRun, next: CoalescedRun, coalesce: number): boolean {
  return next.of === last.of && next.time - last.time < coalesce && sameKey(next.id, last.id);
}
