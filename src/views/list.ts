import { Observable, type Subscriber } from 'rxjs';
import { Branch, cut, itemsOf, treeOf, type Tree } from '../algorithms/sorted-list/tree.js';
import { sendEnding } from '../core/inlet.js';

/** Things in order, which can be read a page at a time. */
export interface List {
  readonly size: number;
  /** Bounds are from 0, and one past the end stops there. */
  slice(start: number, end: number): unknown[];
}

/** What some operators give. */
export interface Outcome {
  /** With a failure, those that came before it. */
  readonly things: List;
  readonly failure?: { readonly error: unknown };
}

/** A list that never changes. Lists that were frozen from one view share the nodes that they have in common. */
export class FrozenList implements List {
  constructor(private readonly tree: Tree<unknown>) {}

  static of(things: readonly unknown[]): FrozenList {
    return new FrozenList(treeOf(things));
  }

  get size(): number {
    return this.tree.size;
  }

  slice(start: number, end: number): unknown[] {
    return start < Math.min(end, this.size) ? itemsOf(cut(this.tree, start, end)) : [];
  }

  /** The things of another list of this size that differ from those here, by index. Shared nodes cost nothing. */
  differencesIn(other: FrozenList): Map<number, unknown> {
    const differences = new Map<number, unknown>();
    compare(this.tree, other.tree, 0, differences);
    return differences;
  }
}

function compare(ours: Tree<unknown>, theirs: Tree<unknown>, offset: number, differences: Map<number, unknown>): void {
  if (ours === theirs) return;
  const isAligned =
    ours instanceof Branch &&
    theirs instanceof Branch &&
    ours.parts.every((part, index) => part.size === theirs.parts[index]?.size);
  if (isAligned) {
    ours.parts.forEach((part, index) => {
      compare(part, theirs.parts[index], offset, differences);
      offset += part.size;
    });
    return;
  }
  const ourThings = itemsOf(ours);
  itemsOf(theirs).forEach((thing, index) => {
    if (!Object.is(thing, ourThings[index])) differences.set(offset + index, thing);
  });
}

/** The things, in pages that grow: a reader that stops early has not paid for the rest. */
export function* pagesOf(list: List): Generator<unknown[]> {
  for (let start = 0, end = 32; start < list.size; start = end, end *= 4) yield list.slice(start, end);
}

export function sendThings(subscriber: Subscriber<unknown>, list: List): void {
  for (const page of pagesOf(list)) {
    for (const thing of page) {
      subscriber.next(thing);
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
