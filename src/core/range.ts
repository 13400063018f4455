import { compareKeys } from './order.js';

/** Bounds in the form that `compareKeys` takes. One that is `undefined` is open. */
export interface Range {
  readonly min?: unknown;
  readonly max?: unknown;
  readonly below?: unknown;
  /** The kind of the bounds, which the keys must be of. It is `undefined` if all are open. */
  readonly kind?: string;
}

/** Whether a key comes before the range. `index` is where its thing stands, for errors. */
export function isTooLow({ min }: Range, key: unknown, index: number): boolean {
  return min !== undefined && compareKeys('inRange', min, key, index) > 0;
}

/** Whether a key comes after the range. */
export function isTooHigh({ max, below }: Range, key: unknown, index: number): boolean {
  if (max !== undefined && compareKeys('inRange', max, key, index) < 0) return true;
  return below !== undefined && compareKeys('inRange', below, key, index) <= 0;
}
