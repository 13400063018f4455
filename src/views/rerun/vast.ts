// `permutate`, `combinate` and `repeat` can give more than fits in memory, or never end. Such a vast operator is run
// together with all that follow it, so that they draw only what they want, and a hopeless request is refused.
import type { Operator, Part } from '../part.js';

/** The operators of some parts for one run, with limits added. Each vast operator brings this function. */
export type WithLimits = (parts: readonly Part[]) => Operator[];

/** A stage does not hold more things of a vast operator than this. */
export const WORTH_HOLDING = 10_000;

export function isVast(part: Part): boolean {
  return limitsOf(part) !== undefined;
}

export function limitsOf({ traits, inside = [] }: Part): WithLimits | undefined {
  return (traits.vast?.plugin as WithLimits | undefined) ?? inside.map(limitsOf).find(Boolean);
}

/** Whether parts may give too much for a stage to hold. Only the first is known to get this many things. */
export function areTooMuchToHold([first, ...later]: readonly Part[], size: number): boolean {
  const { vast } = first.traits;
  return later.some(isVast) || (vast ? vast.volumeFor(size).count > WORTH_HOLDING : isVast(first));
}
