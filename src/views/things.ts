import { Observable, type Subscriber } from 'rxjs';
import { SortedList } from '../algorithms/sorted-list/sorted-list.js';
import type { Order } from '../algorithms/sorted-list/tree.js';
import { sendEnding, type Ending } from '../core/inlet.js';

/**
 * A thing and where it stands. The entry, not the thing, is what changes: a thing that a change does not touch keeps
 * its entry, and one that is emitted again gets a new entry even if it is the same object.
 */
export interface Entry<Thing = unknown, Place = unknown> {
  readonly thing: Thing;
  /** Only the order of its list knows what this means. */
  readonly place: Place;
}

/** What goes into an operator or comes out of it. Two can be compared only if their `order` is the same function. */
export type Things = SortedList<Entry>;

export interface Failure {
  readonly error: unknown;
}

/**
 * What will become of a list: nothing, additions at its end, or anything. It only says which way of working is the
 * cheapest, so a list that does otherwise still gets the right answer.
 */
export type Outlook = 'fixed' | 'growing' | 'open';

/** What some operators give. */
export interface Outcome {
  /** With a failure, those that came before it. */
  readonly things: Things;
  readonly failure?: Failure;
  /** Whether totals of these things must be exact, and so depend on neither their order nor their past. */
  readonly exact: boolean;
  readonly outlook: Outlook;
  /** Where each `Memo` keeps what it has worked out from this outcome. */
  memos?: WeakMap<object, unknown>;
}

/** A new order for places that are numbers. Being new, it tells a view that it has seen none of these entries. */
export function numbered(): Order<Entry> {
  return (a, b) => (a.place as number) - (b.place as number);
}

/** Gives things the places from `first` up. */
export function entriesFrom(first: number, things: readonly unknown[]): Entry<unknown, number>[] {
  return things.map((thing, index) => ({ thing, place: first + index }));
}

export function noThings(order: Order<Entry>): Things {
  return SortedList.of(order);
}

export function arrayOf(things: Things): unknown[] {
  return things.map(({ thing }) => thing);
}

/** The entries that `after` has at its end, if that is all in which it differs from `before`. */
export function appendedTo(before: Things, after: Things): readonly Entry[] | undefined {
  if (before.order !== after.order) return undefined;
  const { removed, added } = after.changesSince(before);
  return removed.length === 0 && after.at(before.size) === added[0] ? added : undefined;
}

const PAGE = 256;

/** The things, a page at a time: a reader that stops early has not paid for the rest. */
export function* pagesOf(things: Things): Generator<unknown[]> {
  for (let start = 0; start < things.size; start += PAGE) yield arrayOf(things.slice(start, start + PAGE));
}

export function sendThings(subscriber: Subscriber<unknown>, things: Things): void {
  for (const page of pagesOf(things)) {
    for (const thing of page) {
      if (subscriber.closed) return;
      subscriber.next(thing);
    }
  }
}

export function failureOf(ending: Ending): Failure | undefined {
  return 'error' in ending ? (ending as Failure) : undefined;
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
