import { numberThat } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';

export const checkSpan = /* @__PURE__ */ numberThat('a finite number above 0', (time) => time > 0 && time < Infinity);

/** What a `timestamp` function gave, as a number. */
export function millisecondsOf(operator: string, timestamp: unknown, index: number): number {
  const milliseconds = typeof timestamp !== 'number' && timestamp instanceof Date ? timestamp.getTime() : timestamp;
  if (Number.isFinite(milliseconds)) return milliseconds as number;
  throw badThing(operator, 'a timestamp that is a finite number or a valid Date', index, timestamp);
}
