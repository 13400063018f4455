import { isDate } from '../../algorithms/kinds.js';
import { nextAbove } from '../../algorithms/next-above.js';
import { numberThat } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';

export const checkSpan = /* @__PURE__ */ numberThat('a finite number above 0', (time) => time > 0 && time < Infinity);
export const checkGap = /* @__PURE__ */ numberThat('a finite number from 0', (gap) => gap >= 0 && gap < Infinity);
export const checkWait = /* @__PURE__ */ numberThat('a number from 0', (wait) => wait >= 0);

/** What a `timestamp` function gave, as a number. */
export function millisecondsOf(operator: string, timestamp: unknown, index: number): number {
  const milliseconds = typeof timestamp !== 'number' && isDate(timestamp) ? timestamp.getTime() : timestamp;
  if (Number.isFinite(milliseconds)) return milliseconds as number;
  throw badThing(operator, 'a timestamp that is a finite number or a valid Date', index, timestamp);
}

/** Where doubles are too far apart to hold the sum, it is rounded up, so that a thing never leaves early. */
export function deadlineOf(now: number, span: number): number {
  const deadline = now + span;
  const isShort = deadline === now || (Math.abs(deadline) > Number.MAX_SAFE_INTEGER && deadline - now < span);
  return isShort ? nextAbove(deadline) : deadline;
}

/** The latest time that is at most `span` after this one. Where doubles are too far apart, the sum is rounded down. */
export function reachOf(time: number, span: number): number {
  const reach = Math.min(time + span, Number.MAX_VALUE);
  const isLong = Math.abs(reach) > Number.MAX_SAFE_INTEGER && reach - time > span;
  return isLong ? -nextAbove(-reach) : reach;
}
