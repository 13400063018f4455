import { Queue } from '../queue.js';
import type { Mergeable, Sliding } from './accumulator.js';
import { countsOf, field } from './state.js';

/** Makes a result of `[key, count]` pairs, which are fresh and in first-seen order. */
type Conclude<K, R> = (counts: [K, number][]) => R;

/** Keys with one id are the same key. */
type IdOf<K> = (key: K) => unknown;

/** How often each key came. O(1) per value. */
export class Tally<K, R> implements Mergeable<K, R> {
  private readonly entries = new Map<unknown, { readonly key: K; count: number }>();

  constructor(
    private readonly conclude: Conclude<K, R>,
    private readonly idOf: IdOf<K>,
  ) {}

  add(key: K, count = 1): void {
    const id = this.idOf(key);
    const entry = this.entries.get(id);
    if (entry) entry.count += count;
    else this.entries.set(id, { key: withoutNegativeZero(key), count });
  }

  merge(later: Tally<K, R>): void {
    later.pourInto(this);
  }

  /** Adds each of its keys to another tally, and says how many they were. */
  pourInto(other: { add(key: K, count: number): void }): number {
    for (const { key, count } of this.entries.values()) other.add(key, count);
    return this.entries.size;
  }

  result(): R {
    return this.conclude(this.counts());
  }

  save(): unknown {
    return { counts: this.counts() };
  }

  load(state: unknown): void {
    const areCounts = countsOf<K>(() => true);
    for (const [key, count] of field(state, 'counts', areCounts)) this.add(key, count);
  }

  private counts(): [K, number][] {
    const counts: [K, number][] = [];
    for (const { key, count } of this.entries.values()) counts.push([key, count]);
    return counts;
  }
}

interface TalliedKey<K> {
  readonly key: K;
  readonly count: number;
  readonly place: number;
}

interface Standing<K> {
  readonly id: unknown;
  readonly arrivals: Queue<TalliedKey<K>>;
  total: number;
}

/** How often each key is in a window. It keeps where each stands, because "first seen" changes as values leave. */
export class SlidingTally<K, R> implements Sliding<K, R> {
  private readonly standings = new Map<unknown, Standing<K>>();
  private readonly order = new Queue<Standing<K>>();
  private added = 0;

  constructor(
    private readonly conclude: Conclude<K, R>,
    private readonly idOf: IdOf<K>,
  ) {}

  add(key: K, count = 1): void {
    const id = this.idOf(key);
    let standing = this.standings.get(id);
    if (!standing) this.standings.set(id, (standing = { id, arrivals: new Queue(), total: 0 }));
    standing.arrivals.push({ key: withoutNegativeZero(key), count, place: this.added++ });
    standing.total += count;
    this.order.push(standing);
  }

  dropOldest(): void {
    const standing = this.order.shift();
    standing.total -= standing.arrivals.shift().count;
    if (standing.arrivals.length === 0) this.standings.delete(standing.id);
  }

  result(): R {
    const firstSeenFirst = [...this.standings.values()].sort(
      (a, b) => a.arrivals.oldest().place - b.arrivals.oldest().place,
    );
    return this.conclude(firstSeenFirst.map(({ arrivals, total }) => [arrivals.oldest().key, total]));
  }
}

/** As a `Map` keeps its keys. */
function withoutNegativeZero<K>(key: K): K {
  return key === 0 ? (0 as K) : key;
}
