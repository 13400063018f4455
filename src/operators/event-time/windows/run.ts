import { Queue } from '../../../algorithms/queue.js';
import type { Mergeable, Sliding } from '../../../algorithms/statistics/accumulator.js';
import { partOf, slidingPartsOf } from '../../../core/accumulators.js';
import type { Definition } from '../../../core/definition.js';
import type { Stretch } from './grid.js';

export type PanePart = Mergeable<unknown, unknown>;

/** What one key has in one stretch of time. */
export interface Share {
  readonly key: unknown;
  readonly stretch: Stretch;
  readonly part: PanePart;
}

/** The shares of one key that are in one of a row of overlapping windows, and that slide from each to the next. */
export class Run {
  /** The number of the last window that was emitted for this key. */
  emitted = -Infinity;
  /**
   * How many of the shares are in the older of the two stacks that slide most aggregates. That decides in which order
   * parts are merged, so a run that is rebuilt needs it to give the same last digits.
   */
  older = 0;
  readonly shares = new Queue<Share>();
  private readonly parts: Sliding<PanePart, unknown>;

  constructor(
    readonly key: unknown,
    private readonly definition: Definition<never, unknown>,
  ) {
    this.parts = slidingPartsOf(definition);
  }

  /** Adds a share that is later than all others. */
  add(share: Share): void {
    this.shares.push(share);
    this.parts.add(share.part);
  }

  /** Drops the shares that are in no window after this one. */
  leave(window: number): void {
    const { shares } = this;
    while (shares.length > 0 && shares.oldest().stretch.last <= window) {
      if (this.older === 0) this.older = shares.length;
      this.older--;
      shares.shift();
      this.parts.dropOldest();
    }
  }

  result(): unknown {
    return this.parts.result();
  }

  /** Fills a new run. Dropping an empty part moves all that were added after it to the older stack. */
  rebuild(shares: readonly Share[], older: number): void {
    this.parts.add(partOf(this.definition));
    for (const share of shares.slice(0, older)) this.add(share);
    this.parts.dropOldest();
    for (const share of shares.slice(older)) this.add(share);
    this.older = older;
  }
}
