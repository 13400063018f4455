import { Observable, type Subscriber } from 'rxjs';
import { sendEnding, type Ending } from '../../core/inlet.js';

/** A list that never changes. */
export interface Things {
  readonly length: number;
  /** What steps have given for these things. An outcome goes when either its step or these things do. */
  known?: WeakMap<object, Outcome>;
  /** The index must be in range. */
  at(index: number): unknown;
  /** Whether this is known, in O(1), to be `earlier` with perhaps more at the end. */
  continues(earlier: Things): boolean;
}

export function arrayOf(things: Things): unknown[] {
  const array = new Array<unknown>(things.length);
  for (let index = 0; index < things.length; index++) array[index] = things.at(index);
  return array;
}

export function sendThings(subscriber: Subscriber<unknown>, things: Things): void {
  for (let index = 0; index < things.length && !subscriber.closed; index++) subscriber.next(things.at(index));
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

/** The things of an outcome, then its failure or completion. The outcome is asked for at each subscription. */
export function replayOf(outcome: () => Outcome): Observable<unknown> {
  return new Observable((subscriber) => {
    const { things, failure = {} } = outcome();
    sendThings(subscriber, things);
    sendEnding(subscriber, failure);
  });
}
