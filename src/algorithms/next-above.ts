/** The least double above a finite one. */
export function nextAbove(value: number): number {
  // Between a half and one and a half of the gap to that double, so the sum rounds to it.
  return value + Math.max(Math.abs(value) * (0.625 * Number.EPSILON), Number.MIN_VALUE);
}
