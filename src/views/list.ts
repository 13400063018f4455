import { Observable, type Subscriber } from 'rxjs';
import { sendEnding } from '../core/inlet.js';

/** Things in order, which can be read a page at a time. */
export interface List {
  readonly size: number;
  /** The things, if they lie in one array that never changes. */
  readonly array?: readonly unknown[] | undefined;
  /** Bounds are from 0, and one past the end stops there. */
  slice(start: number, end: number): unknown[];
}

/** What some operators give. */
export interface Outcome {
  /** With a failure, those that came before it. */
  readonly things: List;
  readonly failure?: { readonly error: unknown };
}

/** The things, in pages that grow: a reader that stops early has not paid for the rest. */
export function* pagesOf(list: List): Generator<readonly unknown[]> {
  if (list.array) yield list.array;
  else for (let start = 0, end = 32; start < list.size; start = end, end *= 4) yield list.slice(start, end);
}

export function sendThings(subscriber: Subscriber<unknown>, list: List): void {
  for (const page of pagesOf(list)) {
    for (let i = 0; i < page.length; i++) {
      subscriber.next(page[i]);
      if (subscriber.closed) return;
    }
  }
}

/** The things of an outcome that has no failure; a failure is thrown. */
export function thingsOf({ things, failure }: Outcome): List {
  if (failure) throw failure.error;
  return things;
}

/** The things of an outcome, then its failure or completion. The outcome is asked for at each subscription. */
export function replayOf(outcome: () => Outcome): Observable<unknown> {
  return new Observable((subscriber) => {
    const { things, failure = {} } = outcome();
    if (!subscriber.closed) sendThings(subscriber, things);
    sendEnding(subscriber, failure);
  });
}
