import type { Ending } from '../../core/inlet.js';

/** A list that never changes. */
export abstract class Things<T = unknown> implements Iterable<T> {
  abstract readonly length: number;

  /** The index must be in range. */
  abstract at(index: number): T;

  /** Whether this is known, in O(1), to be `earlier` with perhaps more at the end. */
  abstract continues(earlier: Things): boolean;

  *[Symbol.iterator](): Iterator<T> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

/** What some steps give. With a `failure`, the things are those that came before it. */
export interface Outcome {
  readonly things: Things;
  readonly failure?: Ending;
}

/** The things of an outcome that has no failure; a failure is thrown. */
export function thingsOf({ things, failure }: Outcome): Things {
  if (failure) throw failure.error;
  return things;
}
