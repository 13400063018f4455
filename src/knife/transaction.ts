import type { Label } from './history/side.js';
import type { Moment } from './moment.js';
import type { Cause, ValueNews } from './outputs/delivery.js';

/** One thing that a transaction has done. */
type Deed =
  | ({ readonly kind: 'values' } & ValueNews)
  | { readonly kind: 'jump'; readonly cause: Cause }
  | { readonly kind: 'cancel'; readonly gesture: object };

/** What a call in progress has done so far, with the calls in its batches. Subscribers see none of it until it is over. */
export class Transaction {
  readonly #deeds: Deed[] = [];
  /** The label of the first batch or gesture inside the present batch that had any. */
  #innerLabel: Label;

  constructor(
    readonly before: Moment,
    readonly isOutside: boolean,
  ) {}

  get length(): number {
    return this.#deeds.length;
  }

  /** `'reset'` if it has cleared or restored; else the cause of its calls, if they share one; else `'change'`. */
  get cause(): Cause {
    if (this.isOutside) return 'outside';
    let shared: Cause | undefined;
    for (const deed of this.#deeds) {
      const cause = deed.kind === 'jump' ? deed.cause : 'change';
      if (cause === 'reset') return cause;
      shared = (shared ?? cause) === cause ? cause : 'change';
    }
    return shared ?? 'change';
  }

  add(deed: Deed): void {
    this.#deeds.push(deed);
  }

  /** What it has done to the values, from the deed at an index on. */
  valueNews(start = 0): ValueNews[] {
    return this.#deeds.slice(start).filter((deed) => deed.kind === 'values');
  }

  hasCancelled(gesture: object, start: number): boolean {
    return this.#deeds.slice(start).some((deed) => deed.kind === 'cancel' && deed.gesture === gesture);
  }

  /** Forgets all but its first deeds. */
  truncate(length: number): void {
    this.#deeds.length = length;
  }

  offerLabel(label: Label): void {
    this.#innerLabel ??= label;
  }

  /** Runs a batch, and gives the first label that was offered inside it. */
  labelInside(fn: () => void): Label {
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
