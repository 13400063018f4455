import type { Moment } from './moment.js';
import type { Cause, News } from './outputs/delivery.js';

/** A value, a deletion or a whole list. */
export interface ValueEvent {
  /** What to tell subscribers of it. */
  readonly news: News;
  /** Applies it again. Under `'steps'`, values stay though their batch fails. */
  readonly reapply: () => void;
}

/** What a call in progress has done so far, with the calls in its batches. Subscribers see none of it until it is over. */
export class Transaction {
  readonly #events: ValueEvent[] = [];
  /** The label of the first batch or gesture inside the present batch that had any. */
  #innerLabel: string | undefined;

  constructor(
    readonly before: Moment,
    readonly cause: Cause,
  ) {}

  get events(): readonly ValueEvent[] {
    return this.#events;
  }

  add(event: ValueEvent): void {
    this.#events.push(event);
  }

  /** Forgets all but the first `count` events, and gives those that it has forgotten. */
  dropAfter(count: number): ValueEvent[] {
    return this.#events.splice(count);
  }

  offerLabel(label: string | undefined): void {
    this.#innerLabel ??= label;
  }

  /** Runs a batch, and gives the first label that was offered inside it. */
  labelInside(fn: () => void): string | undefined {
    const outer = this.#innerLabel;
    this.#innerLabel = undefined;
    try {
      fn();
      return this.#innerLabel;
    } finally {
      this.#innerLabel = outer;
    }
  }
}
