import { checkFunction, readOptions } from './arguments.js';
import { badArgument } from './errors.js';

export interface RandomOptions {
  /** Gives numbers from 0 up to but not including 1, as `Math.random` does. Seed one for repeatable results. */
  readonly random?: () => number;
}

/** Gives a whole number from 0 up to but not including `limit`. */
export type Draw = (limit: number) => number;

export function readRandom(operator: string, options: unknown): Draw {
  const { random } = readOptions<RandomOptions>(operator, options, { random: checkFunction });
  return (limit) => {
    const fraction = random ? random() : Math.random();
    if (typeof fraction === 'number' && fraction >= 0 && fraction < 1) return Math.floor(fraction * limit);
    throw badArgument(operator, 'the result of random', 'at least 0 and less than 1', fraction, RangeError);
  };
}

/** Shuffles in place, by Fisher and Yates's method. O(n). */
export function shuffled<T>(things: T[], draw: Draw): T[] {
  for (let last = things.length - 1; last > 0; last--) {
    const other = draw(last + 1);
    [things[last], things[other]] = [things[other], things[last]];
  }
  return things;
}
