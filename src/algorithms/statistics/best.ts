import { isDate } from '../kinds.js';
import { Queue } from '../queue.js';
import { NOTHING, type Mergeable, type Nothing, type Sliding } from './accumulator.js';
import { checkState, field } from './state.js';

/** A thing with the key that it competes by. */
export interface Contender<T> {
  readonly thing: T;
  readonly key: unknown;
  readonly index: number;
  /** Whether the key is the time of a date. */
  readonly isDate?: boolean;
}

/** A contender from its saved form, `{ thing, key, date? }`. */
export function contenderFrom<T>(saved: unknown): Contender<T> {
  const key = field(saved, 'key');
  checkState(Array.isArray(key) || ['number', 'bigint', 'string', 'boolean'].includes(typeof key), 'key');
  return { thing: field<T>(saved, 'thing'), key, index: 0, isDate: (saved as { date?: unknown }).date === true };
}

/** Whether a later contender is strictly better than an earlier one. */
export type Beats = (later: Contender<unknown>, earlier: Contender<unknown>) => boolean;

/** The best thing so far. O(1). */
export class Best<T> implements Mergeable<Contender<T>, T> {
  private best: Contender<T> | undefined;

  /** With no `keyOf`, each thing is its own key. */
  constructor(
    private readonly beats: Beats,
    private readonly keyOf?: (thing: T) => unknown,
  ) {}

  add(contender: Contender<T>): void {
    if (!this.best || this.beats(contender, this.best)) this.best = contender;
  }

  result(): T | Nothing {
    return this.best ? this.best.thing : NOTHING;
  }

  merge({ best }: Best<T>): void {
    if (!best) return;
    const ours = this.best && this.kindOf(this.best, best);
    const theirs = this.best && this.kindOf(best, this.best);
    // The keys of one stream are checked as they are read, so only partials can differ.
    if (ours && theirs && ours !== theirs) {
      throw new TypeError(`combine: cannot order a part with ${theirs} keys against one with ${ours} keys`);
    }
    this.add(best);
  }

  save(): unknown {
    if (!this.best) return { best: null };
    const { thing, key, isDate } = this.best;
    return { best: isDate && this.keyOf ? { thing, key, date: true } : { thing, key } };
  }

  load(state: unknown): void {
    const best = field(state, 'best');
    if (best === null) return;
    const contender = contenderFrom<T>(best);
    this.best = !this.keyOf && isDate(contender.thing) ? { ...contender, isDate: true } : contender;
  }

  /** Keys of one kind can be compared. NaN stands for a missing key of any kind. */
  private kindOf({ thing, key, isDate: wasDate }: Contender<T>, rival: Contender<T>): string | undefined {
    if (Number.isNaN(key)) return undefined;
    if (Array.isArray(key)) return 'array';
    if (typeof key !== 'number') return typeof key === 'bigint' ? 'number' : typeof key;
    // A state from a release that did not mark dates may meet one that does, and then only its thing can tell.
    return wasDate || (rival.isDate && isDate(this.keyOf?.(thing))) ? 'date' : 'number';
  }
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
