// How expiry reaches a history. It is no change, and no rewind brings an expired row back.
import { NO_ROWS, type Row } from '../state/values.js';
import { neighbourOfSides, statesOf, type History } from './history.js';
import { asPatches } from './kept-state.js';
import type { Mark } from './mark.js';
import type { Side } from './side.js';

/** Drops the expired rows of the states that are compared: the present and the marks. The sides can wait for `sweep`. */
export function expire(history: History, now: number): History {
  const { buffer, open } = history;
  const values = buffer.ages.expire(history.present.values, now);
  const expireMark = (mark: Mark): Mark =>
    mark.with(
      mark.values === history.present.values ? values : mark.values && buffer.ages.expire(mark.values, now, mark.role),
    );
  const baseline = expireMark(history.baseline);
  const start = open && expireMark(open.start);
  if (values === history.present.values && baseline === history.baseline && start === open?.start) return history;
  return {
    ...history,
    present: history.present.withValues(values),
    baseline,
    open: open && start && { ...open, start },
  };
}

/**
 * With `equals`, a clean subject's rows may be younger or older than the baseline's, and expiry would then make it
 * dirty. So the baseline takes the present's rows whenever they are equal.
 */
export function shareAges(history: History): History {
  const { baseline, present } = history;
  if (!baseline.values || baseline.values === present.values) return history;
  return baseline.hasSameValuesAs(present.values) ? { ...history, baseline: baseline.with(present.values) } : history;
}

/** Lets go of the expired rows that the sides still hold. The history must have been expired at `now`. */
export function sweep(history: History, now: number): History {
  const { buffer, present, open } = history;
  const sweepSide = (side: Side): Side => {
    const patched = asPatches(buffer, side.nearestFirst(), open?.start.values ?? present.values, now);
    return side.withStates(
      patched.map(({ kind, recipe, patch }) => ({ kind, recipe, patch: patch.withoutExpired(buffer, now) })),
    );
  };
  if (!open) buffer.ages.forgetRows('start');
  return { ...history, past: sweepSide(history.past), future: sweepSide(history.future) };
}

/** The rows of all states, some more than once. */
export function rowsOfAllStates(history: History): Row[] {
  const { present, baseline, past, future } = history;
  const marked = [baseline.recall(present), neighbourOfSides(history)];
  const states = [present, ...marked, ...statesOf(history, past), ...statesOf(history, future)];
  // States share most of their rows, so each gives only those that the one before it lacks.
  return states.flatMap(({ values }, index) => {
    const before = index > 0 ? states[index - 1].values.rows : NO_ROWS;
    return values.rows.changesSince(before).added;
  });
}

/** When the next row expires that a snapshot can show, or that can leave nothing of a gesture: `Infinity` if none will. */
export function nextExpiry({ buffer: { ages }, present, open }: History): number {
  const start = open?.gesture && open.start.values;
  return Math.min(ages.nextExpiry(present.values), start ? ages.nextExpiry(start, 'start') : Infinity);
}

/** When the next row expires that can decide whether a dirty subject is clean: `Infinity` if none will. */
export function nextFlip({ buffer, baseline, present }: History): number {
  if (!baseline.values || !buffer.rules.isKeyed || baseline.values === present.values) return Infinity;
  return Math.min(buffer.ages.nextExpiry(present.values), buffer.ages.nextExpiry(baseline.values, 'baseline'));
}
