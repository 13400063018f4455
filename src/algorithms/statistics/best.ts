import { Queue } from '../queue.js';
import { NOTHING, type Mergeable, type Nothing, type Sliding } from './accumulator.js';
import { checkState, field } from './state.js';

/** A thing with the key that it competes by. */
export interface Contender<T> {
  readonly thing: T;
  readonly key: unknown;
  readonly index: number;
}

/** Whether a later contender is strictly better than an earlier one. */
export type Beats = (later: Contender<unknown>, earlier: Contender<unknown>) => boolean;

/** The best thing so far. O(1). */
export class Best<T> implements Mergeable<Contender<T>, T> {
  private best: Contender<T> | undefined;

  constructor(private readonly beats: Beats) {}

  add(contender: Contender<T>): void {
    if (!this.best || this.beats(contender, this.best)) this.best = contender;
  }

  result(): T | Nothing {
    return this.best ? this.best.thing : NOTHING;
  }

  merge({ best }: Best<T>): void {
    if (!best) return;
    const ours = this.best && kindOf(this.best.key);
    const theirs = kindOf(best.key);
    // The keys of one stream are checked as they are read, so only partials can differ.
    if (ours && theirs && ours !== theirs) {
      throw new TypeError(`combine: cannot order a part with ${theirs} keys against one with ${ours} keys`);
    }
    this.add(best);
  }

  save(): unknown {
    return { best: this.best ? { thing: this.best.thing, key: this.best.key } : null };
  }

  load(state: unknown): void {
    const best = field(state, 'best');
    if (best === null) return;
    const key = field(best, 'key');
    checkState(Array.isArray(key) || ['number', 'bigint', 'string', 'boolean'].includes(typeof key), 'key');
    this.best = { thing: field<T>(best, 'thing'), key, index: 0 };
  }
}

/** Keys of one kind can be compared. NaN stands for a missing key of any kind. */
function kindOf(key: unknown): string | undefined {
  if (Number.isNaN(key)) return undefined;
  if (Array.isArray(key)) return 'array';
  return typeof key === 'bigint' ? 'number' : typeof key;
}

/** The best thing of a window, by a monotonic queue: a thing that a later one beats can never win. Amortised O(1). */
export class SlidingBest<T> implements Sliding<Contender<T>, T> {
  /** The contenders that can still win, best first, each with its place among the values added. */
  private readonly contenders = new Queue<Contender<T>>();
  private readonly places = new Queue<number>();
  private added = 0;
  private dropped = 0;

  constructor(private readonly beats: Beats) {}

  add(contender: Contender<T>): void {
    const { contenders, places } = this;
    while (contenders.length > 0 && this.beats(contender, contenders.newest())) {
      contenders.pop();
      places.pop();
    }
    contenders.push(contender);
    places.push(this.added++);
  }

  dropOldest(): void {
    if (this.places.oldest() !== this.dropped++) return;
    this.contenders.shift();
    this.places.shift();
  }

  result(): T | Nothing {
    return this.contenders.length > 0 ? this.contenders.oldest().thing : NOTHING;
  }
}
